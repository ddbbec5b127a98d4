import { InputError } from '../../common/errors.js';
import type { Measured } from '../../rf/termination.js';
import { textOf } from '../text.js';
import { inOrder, type ReadOptions } from './samples.js';
import { readTable } from './table.js';
import { TOUCHSTONE_EXTENSION } from './touchstone-records.js';
import { isOptionLine } from './touchstone-scan.js';
import { readTouchstone } from './touchstone.js';

/** A Touchstone file or a table, told apart by its extension or else by what is in it. */
export function readLoadFile(
  contents: string | Uint8Array,
  name: string,
  options: ReadOptions,
): Measured {
  const text = textOf(contents, name, 'numbers');
  const isTouchstone = TOUCHSTONE_EXTENSION.test(name) || text.split('\n', 1000).some(isOptionLine);
  if (isTouchstone && options.columns !== undefined) {
    throw new InputError(
      `${name} is a Touchstone file, whose option line names its columns. Leave out ${options.flags.columns}.`,
    );
  }
  const samples = isTouchstone
    ? readTouchstone(text, name, options)
    : readTable(text.split('\n'), name, options);
  const notes = [
    ...samples.notes,
    ...(endsMidNumber(text)
      ? [`${name} seems to end in the middle of a number, so its last point may be wrong.`]
      : []),
  ];
  return {
    kind: 'measured',
    name,
    points: inOrder(samples, name),
    ...(notes.length > 0 && { notes }),
  };
}

/** Whether the last line has no end, and fewer decimals than the lines above it all have. */
function endsMidNumber(text: string): boolean {
  const decimals = text
    .slice(-4000)
    .split('\n')
    .slice(-4)
    .map((line) => /\d[.,](\d*)$/.exec(line.slice(-40))?.[1]?.length);
  const last = decimals.pop();
  const [usual = 0] = decimals;
  return (
    last !== undefined &&
    decimals.length === 3 &&
    decimals.every((count) => count === usual) &&
    last < usual - 1
  );
}
