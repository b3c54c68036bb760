import { firstRepeat } from "../arrays.ts";
import { areFields, isField, isUnit } from "./labels.ts";

/** What the header says of each column of values. One asset has only fields, and a plain table only names. */
export interface Names {
  readonly names?: readonly string[];
  readonly fields?: readonly string[];
}

const FIELD = "Adj[ ._]?Close|Adjusted|Close|Open|High|Low|Volume|PX_LAST";
/** "ALFA.Close" from R, "Close_ALFA" and "('Close', 'ALFA')" from pandas. */
const COMPOUNDS = [
  /^\('(?<field>[^']*)', '(?<name>[^']*)'\)$/,
  /^\('(?<name>[^']*)', '(?<field>[^']*)'\)$/,
  new RegExp(`^(?<name>.{1,100}?)[ ._:](?<field>${FIELD})$`, "i"),
  new RegExp(`^(?<field>${FIELD})[ ._:](?<name>.+)$`, "i"),
];

/** `header` has its rows top first, and only the columns of values. */
export function readNames(header: readonly (readonly string[])[], chosen: string | undefined): Names {
  const rows = header.filter((labels) => labels.some(Boolean));
  const isFull = (labels: readonly string[]): boolean => labels.every(Boolean);
  const isFields = (labels: readonly string[]): boolean => areFields(labels, chosen);
  // A row of currencies or units under the names says nothing.
  const lowest = rows.findLastIndex(
    (labels, i) => i === 0 || isFields(labels) || !isFull(rows[i - 1]) || !isUnits(labels, rows[i - 1]),
  );
  if (lowest < 0) return {};
  const bottom = rows[lowest];
  if (!isFields(bottom)) {
    const upper = rows[lowest - 1];
    return upper && isFields(upper) && upper[0] ? { names: bottom, fields: fillRight(upper) } : splitCompounds(bottom);
  }
  const upper = rows.slice(0, lowest).findLast((labels) => !isFields(labels) && !labels.every(isUnit));
  const named = upper?.[0] && (isFull(upper) || firstRepeat(bottom) !== undefined);
  return named ? { names: fillRight(upper), fields: bottom } : { fields: bottom };
}

function isUnits(labels: readonly string[], above: readonly string[]): boolean {
  if (areFields(above, undefined)) return false;
  const repeats = firstRepeat(labels) !== undefined && firstRepeat(above) === undefined;
  return repeats || labels.every(isUnit);
}

/** A merged cell is written once, at its left. */
function fillRight(labels: readonly string[]): string[] {
  let last = "";
  return labels.map((label) => {
    last = label || last;
    return last;
  });
}

function splitCompounds(labels: readonly string[]): Names {
  for (const pattern of COMPOUNDS) {
    if (!labels.every((label) => isField(pattern.exec(label)?.groups?.field ?? ""))) continue;
    const [names, fields] = ["name", "field"].map((part) =>
      labels.map((label) => pattern.exec(label)?.groups?.[part] ?? ""),
    );
    // "Beta Low" and "Beta High" are portfolios.
    if (areFields(fields, undefined)) return { names, fields };
  }
  return { names: labels };
}
