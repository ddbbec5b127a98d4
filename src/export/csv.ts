export type Cell = string | number | undefined;

/** Text that a spreadsheet would run as a formula gets an apostrophe, which keeps it text. */
function cell(value: Cell): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = value.replace(/\p{Cc}/gu, ' ').replace(/^\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]/, "'$&");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const toCsv = (rows: readonly (readonly Cell[])[]): string =>
  rows.map((row) => `${row.map(cell).join(',')}\n`).join('');
