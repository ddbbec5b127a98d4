import { quote } from '../../common/format.js';
import { at } from '../../common/numeric.js';
import { abs, complex, scale, ONE, type Complex } from '../../rf/complex.js';
import { REFERENCE } from '../../rf/termination.js';
import { complexOf, errorAt, fromReference, pointOf, reflectionOfRatio } from './samples.js';
import type { ReadOptions, Samples } from './samples.js';
import { cellsOf } from './table-cells.js';
import { pairsIn, rankOf, type Column, type Pair } from './table-columns.js';
import { COLUMN_EXAMPLES, findTable, readRows, type NumberRow, type Table } from './table-rows.js';

type Refuse = (cause: string, wayOut?: string) => never;

/** A CSV, TSV or text table of the load over frequency. */
export function readTable(lines: readonly string[], name: string, read: ReadOptions): Samples {
  const named = read.columns === undefined ? undefined : cellsOf(read.columns, ',');
  const isReference = (item: string) => /^ref\s*=/i.test(item);
  const table = findTable(
    lines,
    name,
    read.flags.columns,
    named?.filter((item) => !isReference(item)),
  );
  const nameThem = `Name the columns in order with ${read.flags.columns}, as in ${COLUMN_EXAMPLES}; - skips one.`;
  const refuse: Refuse = (cause, wayOut = nameThem) => {
    throw errorAt(name, table.headerRow + 1, `${cause}. ${wayOut}`);
  };

  const frequency =
    table.columns.find(({ part }) => part === 'frequency') ?? refuse('no column is a frequency');
  const pair = choosePair(table.columns, read, refuse);
  const rows = readRows(table, [frequency, pair.first, pair.second], name);
  const unit = 10 ** (frequency.power ?? unstatedPower(rows, frequency, refuse));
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

  const reference = referenceOf(table, named?.find(isReference), refuse);
  const reflectionOf = (value: Complex): Complex => {
    if (pair.quantity === 'impedance') return reflectionOfRatio(value);
    if (pair.quantity === 'admittance') return reflectionOfRatio(ONE, value);
    return fromReference(value, complex(reference));
  };
  const points = rows.map(({ numbers }, i) =>
    pointOf(unit * at(numbers, 0), reflectionOf(at(values, i))),
  );
  return { points, lines: rows.map(({ line }) => line), notes: [] };
}

function choosePair(columns: readonly Column[], read: ReadOptions, refuse: Refuse): Pair {
  const all = pairsIn(columns);
  const port = read.port ?? 1;
  const [best, next] = all.filter((pair) => (pair.port ?? 1) === port);
  if (best && next && rankOf(best) === rankOf(next)) {
    const differing = best.first === next.first ? 'second' : 'first';
    refuse(
      `both ${quote(best[differing].heading)} and ${quote(next[differing].heading)} could be the load`,
    );
  }
  if (best) return best;
  if (all[0])
    refuse(`there is no data for port ${port}`, `Choose ${read.flags.port} ${all[0].port ?? 1}.`);
  const size = columns.find(
    ({ part, heading }) => ['magnitude', 'db', 'loss'].includes(part ?? '') || /swr/i.test(heading),
  );
  if (size && !columns.some(({ part }) => part === 'phase')) {
    refuse(
      `${quote(size.heading)} is a magnitude with no phase, and a match needs the phase`,
      'Export real and imaginary parts, or a Touchstone file.',
    );
  }
  return refuse(
    'no two columns are R and X, a real and an imaginary part, or a magnitude and a phase',
  );
}

/** Only hertz give numbers this large. */
const CLEARLY_HERTZ = 1e8;

const unstatedPower = (rows: readonly NumberRow[], { heading }: Column, refuse: Refuse): number =>
  rows.some(({ numbers }) => at(numbers, 0) >= CLEARLY_HERTZ)
    ? 0
    : refuse(`${quote(heading)} has no unit`);

function valuesOf(rows: readonly NumberRow[], { first, second }: Pair, refuse: Refuse): Complex[] {
  const firsts = rows.map(({ numbers }) => at(numbers, 1));
  const seconds = rows.map(({ numbers }) => at(numbers, 2));
  const unit = ({ power = 0 }: Column) => 10 ** power;
  if (first.part === 're') {
    return firsts.map((re, i) => complex(re * unit(first), at(seconds, i) * unit(second)));
  }
  if (!second.angle && seconds.every((angle) => Math.abs(angle) <= 2 * Math.PI)) {
    refuse(`${quote(second.heading)} could be in degrees or in radians`);
  }
  if (first.part === 'magnitude' && firsts.some((magnitude) => magnitude < 0)) {
    refuse(`${quote(first.heading)} has negative values, so it is not a linear magnitude`);
  }
  const degrees = second.angle === 'radians' ? 180 / Math.PI : 1;
  // Instruments differ on the sign of a return loss. A passive load's reflection is under 0 dB.
  const sign =
    first.part === 'loss' && firsts.filter((db) => db > 0).length * 2 > firsts.length ? -1 : 1;
  const format = first.part === 'magnitude' ? 'ma' : 'db';
  return firsts.map((size, i) =>
    scale(complexOf(format, sign * size, degrees * at(seconds, i)), unit(first)),
  );
}

const STATED_REFERENCE =
  /(?:\bz[_ ]?[0o]\b|\bz_?ref\b|\b(?:ref\w*\.?|system|port) imp\w*|\breference\b(?=\W+[\d.,]+\W*(?:ohm|Ω)))(?:\W{0,4}(?:ohms?|Ω))?\W{0,6}(\d+(?:[.,]\d+)?)/i;

/** The reference of a reflection: the user's, or one stated above the data, or 50 ohm. */
function referenceOf(
  { lines, firstRow }: Table,
  named: string | undefined,
  refuse: Refuse,
): number {
  const stated = lines
    .slice(0, firstRow)
    .map((line) => STATED_REFERENCE.exec(line.slice(0, 1000))?.[1])
    .find(Boolean);
  const text = named?.replace(/^ref\s*=/i, '') ?? stated?.replace(',', '.');
  const reference = text === undefined ? REFERENCE : Number(text);
  return reference > 0 && reference < 1e9
    ? reference
    : refuse(
        `a reference of ${quote(text ?? '')} is not a resistance`,
        'Add ref=50 to the column names.',
      );
}
