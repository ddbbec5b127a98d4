import { quote } from '../../common/format.js';
import { readComment, type PortComments } from './port-comments.js';
import { checkPointCount, errorAt } from './samples.js';
import { addReferences, applyKeyword, parseOptionLine } from './touchstone-header.js';
import type { Keywords, OptionLine } from './touchstone-header.js';

/** A Touchstone file taken apart, before its numbers are given meaning. */
export interface Scan {
  readonly options: OptionLine;
  readonly keywords: Keywords;
  readonly comments: PortComments;
  readonly rows: readonly Row[];
  readonly notes: string[];
}

export interface Row {
  readonly line: number;
  readonly numbers: readonly number[];
}

const OPTION_LINE = 'such as "# GHz S RI R 50"';

export function scanTouchstone(lines: readonly string[], name: string): Scan {
  const keywords: Keywords = { version2: false, matrix: 'full', references: [], section: 'header' };
  const comments: PortComments = { blocks: new Map(), powerWaves: false };
  const rows: Row[] = [];
  const notes: string[] = [];
  let options: OptionLine | undefined;
  let frequencies = 0;

  for (const [index, whole] of lines.entries()) {
    const line = index + 1;
    const refuseIf = (reason: string | undefined) => {
      if (reason) throw errorAt(name, line, `${reason}.`);
    };
    const mark = whole.indexOf('!');
    const text = bare(mark < 0 ? whole : whole.slice(0, mark));

    if (text === '' || keywords.section === 'end') {
      // Only a comment, or nothing that counts.
    } else if (text.startsWith('[')) {
      refuseIf(applyKeyword(keywords, text));
    } else if (keywords.section === 'information' || keywords.section === 'noise') {
      // Neither says anything about a load.
    } else if (text.startsWith('#')) {
      const said = parseOptionLine(text.slice(1));
      if (typeof said === 'string') {
        if (!options && !lines.slice(line, line + 100).some(isOptionLine)) {
          refuseIf(`this is not an option line ${OPTION_LINE}, because ${said}`);
        }
      } else if (options && JSON.stringify(said) !== JSON.stringify(options)) {
        if (rows.length > 0)
          refuseIf('this option line contradicts the first. Keep one sweep in the file');
        notes.push(
          `${name} has a second option line, on line ${line}. As Touchstone specifies, only the first counts.`,
        );
      } else options = said;
    } else if (keywords.section === 'reference') {
      refuseIf(addReferences(keywords, text));
    } else {
      const numbers = numbersIn(text);
      if (typeof numbers !== 'string' && numbers.length > 1 && !options) {
        refuseIf(
          `data comes before any option line, so its unit and format are unknown. Add one ${OPTION_LINE}`,
        );
      } else if (typeof numbers !== 'string' && options) {
        rows.push({ line, numbers });
        comments.open = undefined;
        if (numbers.length % 2 === 1) checkPointCount(name, ++frequencies);
      } else if (
        typeof numbers === 'string' &&
        options &&
        (rows.length > 0 || /^[-+.\d]/.test(text))
      ) {
        refuseIf(
          `${quote(numbers)} is not a number. Correct the line, or start it with ! to make it a comment`,
        );
      }
    }
    if (mark >= 0) readComment(comments, whole.slice(mark + 1), rows.length - 1, line);
  }
  if (!options)
    throw errorAt(name, 1, `there is no option line ${OPTION_LINE}. Is this a Touchstone file?`);
  return { options, keywords, comments, rows, notes };
}

/** Without the quotes and empty cells that a spreadsheet adds. */
function bare(text: string): string {
  const unquoted = text.includes('"') ? text.replaceAll('"', ' ') : text;
  let end = unquoted.length;
  while (end > 0 && ' \t,;'.includes(unquoted.charAt(end - 1))) end--;
  return unquoted.slice(0, end).trim();
}

/** Whether a line is beyond doubt an option line, and not a comment of another format. */
export function isOptionLine(line: string): boolean {
  const text = bare(line.split('!', 1)[0] ?? '');
  const options = text.startsWith('#') && text.length < 2000 ? parseOptionLine(text.slice(1)) : '';
  return typeof options !== 'string' && !!options.format && !!options.parameter;
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The numbers on a line, or the first word that is not one. */
function numbersIn(text: string): number[] | string {
  const numbers: number[] = [];
  for (const word of wordsIn(text)) {
    const number = NUMBER.test(word) ? Number(word) : unusualNumber(word);
    if (number === undefined) return word;
    numbers.push(number);
  }
  return numbers;
}

/** With a typeset minus or Fortran's exponent, or a zero magnitude as minus infinity decibels. */
function unusualNumber(word: string): number | undefined {
  const usual = word.replace(/[\u2212\u2013]/g, '-').replace(/d/i, 'e');
  if (NUMBER.test(usual)) return Number(usual);
  return /^-inf(inity)?$/i.test(usual) ? -Infinity : undefined;
}

/** A comma marks decimals if each word has at most one, between digits. Otherwise it separates. */
function wordsIn(text: string): string[] {
  const words = text.split(/[\s;]+/);
  if (!text.includes(',')) return words;
  const decimal = !text.includes('.') && words.every((word) => /^[^,]*(,\d[^,]*)?$/.test(word));
  return decimal ? words.map((word) => word.replace(',', '.')) : text.split(/\s*[,;]\s*|\s+/);
}
