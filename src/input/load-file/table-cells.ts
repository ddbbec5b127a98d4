import { minBy } from '../../common/numeric.js';
import { FREQUENCY_POWERS } from '../quantity.js';

/** `' '` stands for any run of white space. */
export type Separator = '\t' | ';' | '|' | ',' | ' ';

const SEPARATORS: readonly Separator[] = ['\t', ';', '|', ',', ' '];

/** The separator that finds the most numbers in a sample of the lines. */
export function separatorOf(lines: readonly string[]): Separator {
  const stride = Math.ceil(lines.length / 200);
  const sample = lines.filter((line, i) => (i % stride === 0 || i < 50) && line.length < 1e5);
  const numbersFound = (separator: Separator) =>
    sample
      .map((line) => cellsOf(line, separator))
      // Prose can hold numbers too, but a row of data is mostly numbers.
      .map((cells) => [cells.filter(isNumeric).length, cells.filter(Boolean).length] as const)
      .reduce(
        (total, [numbers, all]) => total + (numbers > 1 && 2 * numbers > all ? numbers : 0),
        0,
      );
  const scores = new Map(SEPARATORS.map((separator) => [separator, numbersFound(separator)]));
  // Spaces also group thousands, so they only separate where nothing else comes close.
  return minBy(SEPARATORS, (each) => -(scores.get(each) ?? 0) * (each === ' ' ? 0.4 : 1)) ?? ',';
}

/** Trimmed and unquoted, without empty cells at the end. Brackets and quotes protect a separator. */
export function cellsOf(line: string, separator: Separator): string[] {
  const text = separator === ' ' ? line.trim() : line;
  const cells = /["([]/.test(text)
    ? guardedSplit(text, separator)
    : text.split(separator === ' ' ? /\s+/ : separator);
  const trimmed = cells.map((cell) => cell.trim());
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

function guardedSplit(text: string, separator: Separator): string[] {
  const cells: string[] = [];
  let [cell, quoted, depth] = ['', false, 0];
  for (const char of text) {
    const separates = separator === ' ' ? /\s/.test(char) : char === separator;
    if (char === '"') quoted = !quoted;
    else if (separates && !quoted && depth === 0) {
      if (separator !== ' ' || cell !== '') cells.push(cell);
      cell = '';
    } else {
      if (!quoted && '(['.includes(char)) depth++;
      if (!quoted && ')]'.includes(char)) depth = Math.max(depth - 1, 0);
      cell += char;
    }
  }
  return [...cells, cell];
}

export type DecimalMark = '.' | ',';

const spelling = (mark: string, groups: string): RegExp =>
  new RegExp(
    String.raw`^[-+\u2212\u2013]?(?:(?:\d+|[1-9]\d{0,2}(?:[${groups}\s'\u2019]\d{3})+)(?:[${mark}]\d*)?|[${mark}]\d+)(?:e[-+\u2212]?\d+)?$`,
    'i',
  );

const SPELLINGS = { '.': spelling('.', ','), ',': spelling(',', '.') };

export const fitsMark = (cell: string, mark: DecimalMark): boolean => SPELLINGS[mark].test(cell);

/** Some programs write a unit after every value. */
const UNIT = /\s*(?:([kmgt]?hz)|ohms?|Ω|db|deg|°)$/i;

export const withoutUnit = (cell: string): string =>
  cell.length < 100 && /\D$/.test(cell) ? cell.replace(UNIT, '') : cell;

/** In hertz, if the cell has a unit of frequency. */
export function unitIn(cell: string): number | undefined {
  const unit = /z$/i.test(cell) ? UNIT.exec(cell)?.[1]?.toLowerCase() : undefined;
  return unit === undefined
    ? undefined
    : 10 ** FREQUENCY_POWERS[unit as keyof typeof FREQUENCY_POWERS];
}

export const isNumeric = (cell = ''): boolean =>
  fitsMark(withoutUnit(cell), '.') || fitsMark(withoutUnit(cell), ',');

/** Of a cell that fits the mark. */
export function numberIn(cell: string, mark: DecimalMark): number {
  const plain = mark === '.' ? Number(cell) : NaN;
  if (!Number.isNaN(plain)) return plain;
  const digits = cell.replace(mark === '.' ? /[,\s'\u2019]/g : /[.\s'\u2019]/g, '');
  return Number(digits.replace(',', '.').replace(/[\u2212\u2013]/g, '-'));
}
