import { InputError } from "@mvsk/linalg";
import type { Weights } from "@mvsk/portfolio";
import type { PortfolioInput } from "./page.ts";

/** The portfolio that trades are measured from. */
export interface Reference {
  readonly name: "Current" | "Reference";
  readonly weights: readonly number[];
}

export function referenceOf(input: PortfolioInput): Reference | undefined {
  if (input.holdings !== undefined) return { name: "Current", weights: weightsOf(input.holdings, input.result.assets) };
  return input.kind === "tilt" ? { name: "Reference", weights: input.result.reference.weights } : undefined;
}

export function weightsOf(given: Weights, assets: readonly string[]): number[] {
  if (given === "equal") return assets.map(() => 1 / assets.length);
  const weights = Array.isArray(given) || given instanceof Float64Array ? [...given] : byName(given, assets);
  if (weights.length === assets.length && weights.every(Number.isFinite)) return weights;
  throw new InputError(
    `holdings must be "equal", { asset: weight }, or one number for each of the ${assets.length} assets.`,
  );
}

function byName(given: object, assets: readonly string[]): number[] {
  if (typeof given !== "object" || given === null || given instanceof Map) return [];
  const weights = new Map(assets.map((asset) => [asset, 0]));
  for (const [name, weight] of Object.entries(given)) {
    if (!weights.has(name)) throw InputError.unknown("asset in holdings", name, assets);
    weights.set(name, weight);
  }
  return [...weights.values()];
}
