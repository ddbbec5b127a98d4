import { InputError } from '../../common/errors.js';
import { at } from '../../common/numeric.js';
import { checkPointCount, errorAt } from './samples.js';
import { MAX_PORTS } from './touchstone-header.js';
import type { Rows, Scan } from './touchstone-scan.js';

export const TOUCHSTONE_EXTENSION = /\.(?:[syzhg](\d+)p|snp|ts)$/i;

const countOf = ({ starts }: Rows, row: number): number =>
  (starts[row + 1] ?? 0) - (starts[row] ?? 0);

/** Version 1 never splits a pair, so only a frequency's first row has an odd count of numbers. */
const startsFrequency = (rows: Rows, row: number): boolean => countOf(rows, row) % 2 === 1;

/** From a keyword, or the file's extension, or else the size of its first frequency. */
export function portCount({ keywords, rows }: Scan, name: string): number {
  const second = rows.lines.findIndex((_, row) => row > 0 && startsFrequency(rows, row));
  const count = at(rows.starts, second);
  const named = TOUCHSTONE_EXTENSION.exec(name)?.[1];
  const ports = keywords.ports ?? (named ? Number(named) : Math.sqrt((count - 1) / 2));
  if (!Number.isInteger(ports) || ports < 1) {
    throw errorAt(
      name,
      at(rows.lines, 0),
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
export function recordStarts({ rows, keywords }: Scan, ports: number, name: string): number[] {
  const needed = 1 + (keywords.matrix === 'full' ? 2 * ports * ports : ports * (ports + 1));
  const continues = (row: number) =>
    row < rows.lines.length && (keywords.version2 || (ports > 1 && !startsFrequency(rows, row)));
  const firstRows = [0];
  for (let row = 0; row < rows.lines.length && !(ports === 2 && startsNoise(rows, row));) {
    const line = at(rows.lines, row);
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
    checkPointCount(name, firstRows.push(row) - 1);
  }
  const found = firstRows.length - 1;
  if (keywords.frequencies !== undefined && keywords.frequencies !== found) {
    throw errorAt(
      name,
      at(rows.lines, -1),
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
  const frequencyOf = (row: number) => at(rows.numbers, at(rows.starts, row));
  return first > 0 && (first < last || frequencyOf(first) <= frequencyOf(first - 1));
}
