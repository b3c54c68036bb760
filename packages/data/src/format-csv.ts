/** What a spreadsheet would run as a formula, and what would read back as one once an apostrophe is taken off. */
const FORMULA = /^'*[-=+@\t\r]/;

/**
 * CSV with commas and decimal points. Numbers keep every digit, and one that is not finite is left empty.
 * Text that a spreadsheet would run gets an apostrophe before it, which the readers of this package take off.
 */
export function formatCsv(rows: readonly (readonly (string | number)[])[]): string {
  return rows.map((row) => `${row.map(formatCell).join(",")}\n`).join("");
}

function formatCell(cell: string | number): string {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
