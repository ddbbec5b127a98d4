import { InputError } from '../../common/errors.js';
import { quote } from '../../common/format.js';
import { at } from '../../common/numeric.js';
import { checkPointCount, errorAt } from './samples.js';
import {
  cellsOf,
  fitsMark,
  isNumeric,
  numberIn,
  separatorOf,
  unitIn,
  withoutUnit,
} from './table-cells.js';
import type { DecimalMark, Separator } from './table-cells.js';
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

const COMMENT = /^\s*"?(#|!|%|\/\/)+/;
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

export interface NumberRow {
  readonly line: number;
  readonly numbers: readonly number[];
  /** Of its frequency, in hertz, if that has a unit of its own. */
  readonly unit: number | undefined;
}

/** The numbers in the wanted columns of every row of data. */
export function readRows(table: Table, wanted: readonly Column[], name: string): NumberRow[] {
  const { lines, separator, columns, headerRow, firstRow } = table;
  const heading = lines.slice(headerRow, firstRow);
  const rows: { line: number; cells: string[]; unit: number | undefined }[] = [];
  let footer: number | undefined;
  for (let row = firstRow; row < lines.length; row++) {
    const text = at(lines, row);
    const all = cellsOf(text, separator);
    if (all.length === 0 || heading.includes(text)) continue;
    const cells = wanted.map(({ index }) => all[index] ?? '');
    if (COMMENT.test(text) || /^\p{L}/u.test(at(cells, 0)) || !all.some(isNumeric)) {
      // Text may follow the data, but text within it could change what the rest means.
      const isRemark = COMMENT.test(text) && !/freq|hz/i.test(text);
      if (/^[-+.\d]/.test(at(cells, 0)) && !COMMENT.test(text))
        throw notANumber(name, row, at(cells, 0), at(wanted, 0));
      if (!isRemark) footer ??= row;
      continue;
    }
    if (footer !== undefined) {
      throw errorAt(
        name,
        footer + 1,
        `${quote(at(lines, footer))} interrupts the data. Keep one table in the file.`,
      );
    }
    if (all.length > columns.length || (separator === ' ' && all.length < columns.length)) {
      const comma =
        separator === ','
          ? ' If commas also mark decimals, save the file with semicolons between values.'
          : '';
      throw errorAt(
        name,
        row + 1,
        `there are ${all.length} values, but ${columns.length} columns have names. Name every column.${comma}`,
      );
    }
    const bad = cells.findIndex((cell) => !isNumeric(cell));
    if (bad >= 0) throw notANumber(name, row, at(cells, bad), at(wanted, bad));
    checkPointCount(
      name,
      rows.push({ line: row + 1, cells: cells.map(withoutUnit), unit: unitIn(at(cells, 0)) }),
    );
  }
  const mark = decimalMarkOf(rows, separator, name);
  return rows.map(({ line, cells, unit }) => ({
    line,
    unit,
    numbers: cells.map((cell) => numberIn(cell, mark)),
  }));
}

function notANumber(name: string, row: number, cell: string, { heading }: Column): InputError {
  const fault =
    cell === '' ? 'this line is incomplete: it has nothing' : `${quote(cell)} is not a number,`;
  return errorAt(name, row + 1, `${fault} under ${quote(heading)}. Correct or remove the line.`);
}

/** One mark for the whole table, from the numbers that can be read in only one way. */
function decimalMarkOf(
  rows: readonly { line: number; cells: readonly string[] }[],
  separator: Separator,
  name: string,
): DecimalMark {
  const find = (test: (cell: string) => boolean) => {
    const row = rows.find(({ cells }) => cells.some(test));
    return row && { line: row.line, cell: quote(row.cells.find(test) ?? '') };
  };
  const point = find((cell) => !fitsMark(cell, ','));
  const comma =
    find((cell) => cell.includes(',') && !fitsMark(cell, '.')) ??
    find((cell) => /\..*\./.test(cell));
  if (point && comma) {
    throw errorAt(
      name,
      comma.line,
      `${comma.cell} has a decimal comma, but ${point.cell} on line ${point.line} has a point. Use one mark throughout.`,
    );
  }
  if (point || comma) return point ? '.' : ',';

  const withComma = find((cell) => cell.includes(','));
  const withPoint = find((cell) => cell.includes('.'));
  if (withComma && !withPoint && separator === ';') return ',';
  // Among whole numbers, 1.250 may be a spreadsheet's twelve hundred and fifty.
  const isMixed = (column: number) =>
    new Set(rows.map(({ cells }) => cells[column]?.includes('.'))).size > 1;
  const doubtful =
    withComma ?? (separator === ';' && [0, 1, 2].some(isMixed) ? withPoint : undefined);
  if (!doubtful) return '.';
  throw errorAt(
    name,
    doubtful.line,
    `the ${withComma ? 'comma' : 'point'} in ${doubtful.cell} could mark decimals or thousands. Save the file with no thousands marks, or with more decimals.`,
  );
}
