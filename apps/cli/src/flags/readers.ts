import { existsSync } from "node:fs";
import { InputError, parseAssetValues, parseHoldings } from "@mvsk/data";
import type { Context, Reader } from "./flag.ts";

const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:e([-+]?\d+))?\s*(%?)$/i;

/** A decimal number, or a percentage such as 5%. */
export function number(text: string, { name }: Pick<Context, "name">): number {
  const [, digits, exponent = 0, percent] = text.trim().match(NUMBER) ?? [];
  // Moving the exponent keeps 7% equal to 0.07, which dividing would not.
  const value = Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`);
  if (Number.isFinite(value)) return value;
  throw new InputError(`${name} takes a number such as 250000, 0.05 or 5%, but got ${JSON.stringify(text)}.`);
}

/** Separated by commas. An item that holds a comma stands in double quotes. */
export function names(text: string): string[] {
  const items = [...text.matchAll(/\s*"([^"]*)"\s*|[^,]+/g)].map(([plain, quoted]) => quoted ?? plain.trim());
  return items.filter((item) => item !== "");
}

export const numbers: Reader = (text, context) => text.split(",").map((item) => number(item, context));

export const targets: Reader = (text, context) =>
  text.split(",").map((item) => (item.trim() === "best" ? null : number(item, context)));

/** A sheet or a table, by its number or its name. */
export const numberOrName: Reader = (text) => (/^[1-9]\d?$/.test(text) ? Number(text) : text);

export const assetValues: Reader = (path, { files, options }) => files.byAsset(path, parseAssetValues, options);

/** One number for all assets, or a file with one for each. */
export const numberOrFile: Reader = (text, context) =>
  NUMBER.test(text.trim()) || !(existsSync(text) || /\.[a-z]+$/i.test(text))
    ? number(text, context)
    : assetValues(text, context);

/** An asset with weight 0 is not held, so it need not be in the data. */
export const weights: Reader = async (text, { files, options }) => {
  if (text === "equal") return text;
  const values = await files.byAsset(text, parseHoldings, options);
  return Object.fromEntries(Object.entries(values).filter(([, weight]) => weight !== 0));
};
