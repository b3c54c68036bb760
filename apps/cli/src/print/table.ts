import { printable } from "@mvsk/data";
import { eastAsianWidth } from "get-east-asian-width";
import { fixed } from "./format.ts";

type Row = readonly string[];

/** A table under its title. The first row is the header. The first `texts` columns align left, and the others right. */
export function table(title: string, rows: readonly Row[], texts = 1): string[] {
  return ["", title, ...aligned(rows, texts).map((line) => `  ${line}`)];
}

/** Labels beside their text. */
export function facts(rows: readonly Row[]): string[] {
  return aligned(rows, 2);
}

/** A table of at most `most` rows below its header, which says where to find the others. */
export function longTable(title: string, rows: readonly Row[], most: number, texts = 1): string[] {
  const others = rows.length - 1 - most;
  if (others <= 1) return table(title, rows, texts);
  return [...table(title, rows.slice(0, 1 + most), texts), `  and ${fixed(others, 0)} more, which --json lists`];
}

function aligned(rows: readonly Row[], texts: number): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, column) => cells.reduce((most, row) => Math.max(most, widthOf(row[column])), 0));
  const pad = (cell: string, column: number): string => {
    const space = " ".repeat(widths[column] - widthOf(cell));
    return column < texts ? cell + space : space + cell;
  };
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

/** In the columns of a terminal. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/\p{M}/gu, "")].reduce((sum, sign) => sum + eastAsianWidth(sign.codePointAt(0) ?? 0), 0);
}
