import { InputError } from '../../common/errors.js';
import { at } from '../../common/numeric.js';
import { errorAt } from './samples.js';
import { cellsOf, isNumeric, separatorOf, type Separator } from './table-cells.js';
import { columnOf, type Column } from './table-heading.js';

/** Where a table's data is, and what its columns are. */
export interface Table {
  readonly lines: readonly string[];
  readonly separator: Separator;
  readonly columns: readonly Column[];
  /** Indices into `lines`. With columns named by the user, the two are the same. */
  readonly headerRow: number;
  readonly firstRow: number;
}

export const COLUMN_EXAMPLES = 'MHz,re,im or GHz,db,deg or Hz,r,x';

export const COMMENT = /^\s*"?(#|!|%|\/\/)+/;
const MAX_COLUMNS = 1000;

const isData = (cells: readonly string[]): boolean => cells.filter(isNumeric).length > 1;

/** Finds the first rows of numbers that a header, or the user's `columns`, explain. */
export function findTable(
  lines: readonly string[],
  name: string,
  flag: string,
  columns?: readonly Column[],
): Table {
  const separator = separatorOf(lines);
  const above: number[] = [];
  let firstNumbers: number | undefined;
  for (const [row, line] of lines.entries()) {
    const cells = cellsOf(line, separator);
    if (cells.length > MAX_COLUMNS) {
      throw errorAt(
        name,
        row + 1,
        `there are over ${MAX_COLUMNS} columns, which is the limit. Export fewer.`,
      );
    }
    if (cells.length === 0 || /^[\s=_*#|+-]*$/.test(line)) continue;
    if (COMMENT.test(line) || !isData(cells)) {
      above.push(row);
      continue;
    }
    firstNumbers ??= row;
    if (columns?.every(({ part, index }) => !part || isNumeric(cells[index]))) {
      return { lines, separator, columns, headerRow: row, firstRow: row };
    }
    const header = columns
      ? undefined
      : headerAmong(lines, above.splice(0).slice(-4), separator, cells.length);
    if (header) return { lines, separator, ...header, firstRow: row };
  }
  if (firstNumbers === undefined) {
    throw new InputError(
      `${name} has no rows of numbers. Give a Touchstone file, or a table of the load over frequency.`,
    );
  }
  const cause = columns
    ? `no row has the columns that ${flag} names`
    : 'no header says what the columns are';
  throw errorAt(
    name,
    firstNumbers + 1,
    `${cause}. Name them in order with ${flag}, as in ${COLUMN_EXAMPLES}.`,
  );
}

/** The nearest row that names a frequency, joined with a row of units below it. */
function headerAmong(
  lines: readonly string[],
  rows: readonly number[],
  separator: Separator,
  width: number,
) {
  const headings = rows.map((row) => headingsOf(at(lines, row), separator, width));
  const namesFrequency = (cells: readonly string[]) =>
    cells.length > 1 &&
    !cells.some(isNumeric) &&
    cells.some((cell, i) => columnOf(cell, i).part === 'frequency');
  const isUnits = (cells: readonly string[] = []) =>
    cells.length > 0 &&
    cells.every((cell) => /^[([]?([kmg]?hz|k?ohms?|k?Ω|db|deg\w*|°|rad|u|-|)[)\]]?$/i.test(cell));

  let nearest = headings.findLastIndex(namesFrequency);
  if (nearest < 0) return undefined;
  if (isUnits(headings[nearest]) && namesFrequency(headings[nearest - 1] ?? [])) nearest--;
  const units = isUnits(headings[nearest + 1]) ? at(headings, nearest + 1) : [];
  const columns = at(headings, nearest).map((cell, i) =>
    columnOf(`${cell} ${units[i] ?? ''}`.trim(), i),
  );
  return { columns, headerRow: at(rows, nearest) };
}

function headingsOf(line: string, separator: Separator, width: number): string[] {
  const text = line.replace(COMMENT, (mark) => (mark.includes('"') ? '"' : ''));
  if (separator !== ' ') return cellsOf(text, separator);
  // Between spaces, a unit in brackets belongs to the word before it.
  const words = cellsOf(text.replace(/ ([([])/g, '$1'), ' ');
  return words.length === width ? words : text.trim().split(/\s{2,}|\t/);
}
