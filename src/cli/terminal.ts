import { toJson } from '../export/json.js';

/** Users' text may hold escape codes, which a terminal would obey. */
const harmless = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export const print = (...paragraphs: string[]): void => {
  process.stdout.write(`${harmless(paragraphs.filter(Boolean).join('\n\n'))}\n`);
};

export const printJson = (value: unknown): void => {
  process.stdout.write(toJson(value));
};

export const printError = (message: string): void => {
  process.stderr.write(`${harmless(message)}\n`);
};

export const warn = (warnings: readonly string[]): void => {
  for (const warning of warnings) printError(`Warning: ${warning}`);
};

/** Rows in columns. The columns at `rightAligned` hold numbers. */
export function table(
  rows: readonly (readonly string[])[],
  rightAligned: readonly number[] = [],
): string {
  const widths: number[] = [];
  for (const row of rows.filter((cells) => cells.length > 1)) {
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  }
  const pad = (cell: string, i: number) =>
    rightAligned.includes(i) ? cell.padStart(widths[i] ?? 0) : cell.padEnd(widths[i] ?? 0);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

const BAR_WIDTH = 24;

/** Redraws a bar on a terminal, and does nothing in a pipe. A share of 1 clears it. */
export function showProgress(share: number, label: string): void {
  if (!process.stderr.isTTY) return;
  const filled = Math.round(share * BAR_WIDTH);
  const bar = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}] ${Math.floor(100 * share)}% ${harmless(label)}`;
  process.stderr.write(
    `\r\x1b[K${share < 1 ? bar.slice(0, (process.stderr.columns || 80) - 1) : ''}`,
  );
}
