import { InputError } from '../../common/errors.js';
import { NumberList } from './number-list.js';
import { checkPointCount, errorAt } from './samples.js';
import { MAX_PORTS } from './touchstone-header.js';
import type { Rows, Scan } from './touchstone-scan.js';

export const TOUCHSTONE_EXTENSION = /\.(?:[syzhg](\d+)p|snp|ts)$/i;

const countOf = ({ starts }: Rows, row: number): number => starts.get(row + 1) - starts.get(row);

/** Version 1 never splits a pair, so only a frequency's first row has an odd count of numbers. */
const startsFrequency = (rows: Rows, row: number): boolean => countOf(rows, row) % 2 === 1;

/** From a keyword, or the file's extension, or else the size of its first frequency. */
export function portCount({ keywords, rows }: Scan, name: string): number {
  let second = 1;
  while (second < rows.lines.length && !startsFrequency(rows, second)) second++;
  const count = rows.starts.get(second);
  const named = TOUCHSTONE_EXTENSION.exec(name)?.[1];
  const ports = keywords.ports ?? (named ? Number(named) : Math.sqrt((count - 1) / 2));
  if (!Number.isInteger(ports) || ports < 1) {
    throw errorAt(
      name,
      rows.lines.get(0),
      `${count} numbers fit no count of ports. Name the file .s1p, .s2p and so on.`,
    );
  }
  if (ports > MAX_PORTS) {
    throw new InputError(
      `${name} has ${ports} ports, past the limit of ${MAX_PORTS}. Export only the load's port.`,
    );
  }
  return ports;
}

/** The row on which each frequency starts, and last, the row after the final one. */
export function recordStarts({ rows, keywords }: Scan, ports: number, name: string): NumberList {
  const needed = 1 + (keywords.matrix === 'full' ? 2 * ports * ports : ports * (ports + 1));
  const continues = (row: number) =>
    row < rows.lines.length && (keywords.version2 || (ports > 1 && !startsFrequency(rows, row)));
  const firstRows = new NumberList(rows.lines.length + 1);
  firstRows.push(0);
  for (let row = 0; row < rows.lines.length && !(ports === 2 && startsNoise(rows, row));) {
    const line = rows.lines.get(row);
    let count = countOf(rows, row++);
    while (count < needed && continues(row)) count += countOf(rows, row++);
    if (count !== needed) {
      const fault = count < needed ? 'is incomplete' : 'has too many values';
      const wayOut =
        firstRows.length > 1
          ? 'Export the file again, or remove the line.'
          : "Check the file's extension.";
      throw errorAt(
        name,
        line,
        `this line ${fault}: a frequency of a ${ports}-port file has ${needed} numbers, not ${count}. ${wayOut}`,
      );
    }
    checkPointCount(name, firstRows.length);
    firstRows.push(row);
  }
  const found = firstRows.length - 1;
  if (keywords.frequencies !== undefined && keywords.frequencies !== found) {
    throw errorAt(
      name,
      rows.lines.get(rows.lines.length - 1),
      `[Number of Frequencies] promises ${keywords.frequencies}, but there are ${found}. Export the file again.`,
    );
  }
  return firstRows;
}

const NOISE_ROW_LENGTH = 5;

/** A version 1 two-port may end in noise data: short rows, whose frequencies start again. */
function startsNoise(rows: Rows, first: number): boolean {
  const last = rows.lines.length - 1;
  for (let row = first; row <= last; row++)
    if (countOf(rows, row) !== NOISE_ROW_LENGTH) return false;
  const frequencyOf = (row: number) => rows.numbers.get(rows.starts.get(row));
  return first > 0 && (first < last || frequencyOf(first) <= frequencyOf(first - 1));
}
