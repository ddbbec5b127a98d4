import type { InputError } from '../../common/errors.js';
import { quote } from '../../common/format.js';
import { at } from '../../common/numeric.js';
import { checkPointCount, errorAt } from './samples.js';
import { cellsOf, fitsMark, isNumeric, numberIn, unitIn, withoutUnit } from './table-cells.js';
import type { DecimalMark, Separator } from './table-cells.js';
import { COMMENT, type Table } from './table-find.js';
import type { Column } from './table-heading.js';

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
