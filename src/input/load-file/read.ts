import { InputError } from '../../common/errors.js';
import type { Measured } from '../../rf/termination.js';
import { textOf } from '../text.js';
import { pointsOf, type ReadOptions } from './samples.js';
import { readTable } from './table.js';
import { isOptionLine } from './touchstone-scan.js';
import { readTouchstone, TOUCHSTONE_EXTENSION } from './touchstone.js';

/** A Touchstone file or a table, told apart by its extension or else by what is in it. */
export function readLoadFile(
  contents: string | Uint8Array,
  name: string,
  options: ReadOptions,
): Measured {
  const lines = textOf(contents, name).split('\n');
  const isTouchstone = TOUCHSTONE_EXTENSION.test(name) || lines.slice(0, 1000).some(isOptionLine);
  if (isTouchstone && options.columns !== undefined) {
    throw new InputError(
      `${name} is a Touchstone file, whose option line names its columns. Leave out ${options.flags.columns}.`,
    );
  }
  const { samples, notes } = (isTouchstone ? readTouchstone : readTable)(lines, name, options);
  return {
    kind: 'measured',
    name,
    points: pointsOf(samples, name),
    ...(notes.length > 0 && { notes }),
  };
}
