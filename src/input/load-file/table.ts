import { InputError } from '../../common/errors.js';
import { formatList, quote } from '../../common/format.js';
import { at } from '../../common/numeric.js';
import { abs, complex, polar, ONE, type Complex } from '../../rf/complex.js';
import { REFERENCE } from '../../rf/termination.js';
import { errorAt, fromReference, pointOf, reflectionOfRatio } from './samples.js';
import type { ReadOptions, Samples } from './samples.js';
import { cellsOf } from './table-cells.js';
import { COLUMN_EXAMPLES, findTable, type Table } from './table-find.js';
import { columnOf, type Column } from './table-heading.js';
import { isSize, pairsIn, type Pair } from './table-pairs.js';
import { statedReferences } from './table-reference.js';
import { readRows, type NumberRow } from './table-rows.js';

type Refuse = (cause: string, wayOut?: string) => never;

/** A CSV, TSV or text table of the load over frequency. */
export function readTable(lines: readonly string[], name: string, read: ReadOptions): Samples {
  const named = namedColumns(read);
  const table = findTable(lines, name, read.flags.columns, named?.columns);
  const nameThem = `Name the columns in order with ${read.flags.columns}, as in ${COLUMN_EXAMPLES}; - skips one.`;
  const refuse: Refuse = (cause, wayOut = nameThem) => {
    throw errorAt(name, table.headerRow + 1, `${cause}. ${wayOut}`);
  };

  const frequencies = table.columns.filter(({ part }) => part === 'frequency');
  const frequency =
    frequencies.find(({ factor }) => factor) ??
    frequencies[0] ??
    refuse('no column is a frequency');
  const pair = choosePair(table.columns, read, refuse);
  const isReflection = pair.quantity === undefined || pair.quantity === 'reflection';
  if (!isReflection && named?.reference)
    refuse('ref= is for a reflection, and these columns are not one', 'Leave it out.');
  const referenceColumns = isReflection
    ? table.columns.filter(({ quantity }) => quantity === 'reference').slice(0, 2)
    : [];
  const rows = readRows(table, [frequency, pair.first, pair.second, ...referenceColumns], name);

  const values = valuesOf(rows, pair, refuse);
  if (
    !pair.quantity &&
    !named &&
    values.filter((value) => abs(value) > 1.1).length * 2 > values.length
  ) {
    refuse(
      `${quote(pair.first.heading)} does not say what it is of, and its values are too large for a reflection`,
    );
  }
  const stated =
    isReflection && referenceColumns.length === 0 && !named?.reference
      ? titleReference(table, refuse)
      : undefined;
  const reflectionOf = (value: Complex, { numbers }: NumberRow): Complex => {
    if (!isReflection)
      return pair.quantity === 'impedance'
        ? reflectionOfRatio(value)
        : reflectionOfRatio(ONE, value);
    const reference = complex(
      named?.reference ?? numbers[3] ?? stated ?? REFERENCE,
      numbers[4] ?? 0,
    );
    return reference.re > 0
      ? fromReference(value, reference)
      : refuse('the reference impedance is not above zero');
  };

  const unit = frequency.factor ?? unstatedUnit(rows, frequency, refuse);
  return {
    points: rows.map((row, i) =>
      pointOf((row.unit ?? unit) * at(row.numbers, 0), reflectionOf(at(values, i), row)),
    ),
    lineOf: (index) => at(rows, index).line,
    notes:
      (stated ?? REFERENCE) === REFERENCE
        ? []
        : [
            `A title row of ${name} gives a reference of ${stated ?? 0} ohm, so its reflections were taken to be on that.`,
          ],
  };
}

/** What `--columns` says, with no word of it ignored. */
function namedColumns({
  columns,
  flags,
}: ReadOptions): { columns: Column[]; reference: number | undefined } | undefined {
  if (columns === undefined) return undefined;
  const items = cellsOf(columns, ',');
  const stated = items.find((item) => /^ref\s*=/i.test(item));
  const reference = stated === undefined ? undefined : Number(stated.replace(/^.*=/, ''));
  const named = items.filter((item) => item !== stated).map(columnOf);
  const unknown = named.find(
    ({ part, quantity, heading }) => !/^[-_]?$/.test(heading) && (!part || quantity === 'other'),
  )?.heading;
  const bad =
    unknown ?? (reference === undefined || (reference > 0 && reference < 1e9) ? undefined : stated);
  if (bad === undefined) return { columns: named, reference };
  throw new InputError(
    `${flags.columns} has ${quote(bad)}, which is not known. Use a frequency unit, re, im, mag, db, deg, rad, r, x, - to skip a column, and ref=75 for a reference.`,
  );
}

function choosePair(columns: readonly Column[], read: ReadOptions, refuse: Refuse): Pair {
  const all = pairsIn(columns);
  const port = read.port ?? 1;
  const [best, next] = all.filter((pair) => pair.port === port);
  if (best && best.rank === next?.rank) {
    const differing = best.first === next.first ? 'second' : 'first';
    refuse(
      `both ${quote(best[differing].heading)} and ${quote(next[differing].heading)} could be the load`,
    );
  }
  if (best) return best;
  if (all[0])
    refuse(`there is no data for port ${port}`, `Choose ${read.flags.port} ${all[0].port}.`);
  const size = columns.find((column) => isSize(column) || /swr/i.test(column.heading));
  if (size && !columns.some(({ part }) => part === 'phase' || part === 'im')) {
    refuse(
      `${quote(size.heading)} is a magnitude with no phase, and a match needs the phase`,
      'Export real and imaginary parts, or a Touchstone file.',
    );
  }
  return refuse(
    "no two columns are clearly the load's R and X, its real and imaginary parts, or its magnitude and phase",
  );
}

/** Only hertz give numbers this large. */
const CLEARLY_HERTZ = 1e8;

function unstatedUnit(rows: readonly NumberRow[], { heading }: Column, refuse: Refuse): number {
  const isClear =
    rows.every(({ unit }) => unit) || rows.some(({ numbers }) => at(numbers, 0) >= CLEARLY_HERTZ);
  return isClear ? 1 : refuse(`${quote(heading)} has no unit`);
}

function valuesOf(rows: readonly NumberRow[], { first, second }: Pair, refuse: Refuse): Complex[] {
  const firsts = rows.map(({ numbers }) => at(numbers, 1) * (first.factor ?? 1));
  const seconds = rows.map(({ numbers }) => at(numbers, 2) * (second.factor ?? 1));
  if (first.part === 're') return firsts.map((re, i) => complex(re, at(seconds, i)));
  if (!second.angle && seconds.every((angle) => Math.abs(angle) <= 2 * Math.PI)) {
    refuse(`${quote(second.heading)} could be in degrees or in radians`);
  }
  if (first.part === 'magnitude' && firsts.some((magnitude) => magnitude < 0)) {
    refuse(`${quote(first.heading)} has negative values, so it is not a linear magnitude`);
  }
  const radians = second.angle === 'radians' ? 1 : Math.PI / 180;
  // Instruments differ on the sign of a return loss. A passive load's reflection is under 0 dB.
  const sign =
    first.part === 'loss' && firsts.filter((db) => db > 0).length * 2 > firsts.length ? -1 : 1;
  return firsts.map((size, i) =>
    polar(first.part === 'magnitude' ? size : 10 ** ((sign * size) / 20), radians * at(seconds, i)),
  );
}

function titleReference({ lines, headerRow }: Table, refuse: Refuse): number | undefined {
  const stated = statedReferences(lines.slice(0, headerRow));
  return stated.length > 1
    ? refuse(
        `the title rows give references of ${formatList(stated.map(String), 'and')} ohm`,
        'Name the columns and the right one, as in --columns MHz,re,im,ref=50.',
      )
    : stated[0];
}
