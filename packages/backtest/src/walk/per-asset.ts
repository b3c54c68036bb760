import { InputError } from "@mvsk/linalg";
import type { PerAsset } from "@mvsk/portfolio";
import type { Universe } from "./history.ts";

export function isList(given: PerAsset): given is readonly number[] | Float64Array {
  return Array.isArray(given) || given instanceof Float64Array;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** One number for each of the table's assets; 0 for one left out. */
export function spread(given: number | PerAsset, assets: readonly string[], place: string): Float64Array {
  if (typeof given === "number") return new Float64Array(assets.length).fill(given);
  if (given instanceof Map) throw new InputError(`${place} is a Map. Pass Object.fromEntries(map).`);
  if (isList(given)) {
    if (given.length === assets.length) return Float64Array.from(given);
    throw new InputError(`${place} has ${given.length} numbers for ${assets.length} assets. Give one for each.`);
  }
  const known = new Set(assets);
  const unknown = Object.keys(given).find((name) => !known.has(name));
  if (unknown !== undefined) throw InputError.unknown(`asset in ${place}`, unknown, assets);
  return Float64Array.from(assets, (name) => (Object.hasOwn(given, name) ? given[name] : 0));
}

/** The part of numbers for the whole table that concerns the universe, by name. */
export function within(given: PerAsset, { columns, names }: Universe): Record<string, number> {
  if (isList(given)) return Object.fromEntries(names.map((name, a) => [name, given[columns[a]]]));
  return Object.fromEntries(names.filter((name) => Object.hasOwn(given, name)).map((name) => [name, given[name]]));
}

/** Weights of the universe's assets, from weights of the table's. */
export function narrow(weights: ArrayLike<number>, { columns }: Universe): number[] {
  return columns.map((i) => weights[i]);
}

/** Weights of the table's assets, from weights of the universe's. */
export function widen(weights: ArrayLike<number>, { columns, has }: Universe): Float64Array {
  const all = new Float64Array(has.length);
  for (let a = 0; a < columns.length; a++) all[columns[a]] = weights[a];
  return all;
}

export function equalWeights({ columns }: Universe): number[] {
  return columns.map(() => 1 / columns.length);
}
