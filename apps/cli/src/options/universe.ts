import { InputError } from "@mvsk/data";
import type { Weights } from "@mvsk/portfolio";
import { some } from "../print/format.ts";
import type { Session } from "../session.ts";

/**
 * A list by asset, such as the sectors, may cover more than the data does. But where it also lacks an asset, a name that
 * the data does not know is likely a typing slip.
 */
export function withinUniverse<T>({ table, files }: Session, byAsset: Record<string, T>, place: string): [string, T][] {
  const known = new Set(table.assets);
  const unknown = Object.keys(byAsset).filter((asset) => !known.has(asset));
  const lacking = table.assets.filter((asset) => !Object.hasOwn(byAsset, asset));
  if (unknown.length > 0 && lacking.length > 0) throw InputError.unknown(`asset in ${place}`, unknown[0], lacking);
  if (unknown.length > 0) files.warn(`Passed over ${some(unknown)} in ${place}, which the data lacks.`);
  return Object.entries(byAsset).filter(([asset]) => known.has(asset));
}

/** The weights in the order of the assets. */
export function inOrder(assets: readonly string[], weights: Weights, place: string): number[] {
  if (weights === "equal") return assets.map(() => 1 / assets.length);
  if (Array.isArray(weights)) {
    if (weights.length === assets.length) return weights;
    throw new InputError(`${place} has ${weights.length} numbers for ${assets.length} assets. Name them.`);
  }
  const ordered = new Map(assets.map((asset) => [asset, 0]));
  for (const [asset, weight] of Object.entries(weights)) {
    if (!ordered.has(asset)) throw InputError.unknown(`asset in ${place}`, asset, assets);
    ordered.set(asset, weight);
  }
  return [...ordered.values()];
}
