import { InputError } from "@mvsk/linalg";
import type { Weights } from "@mvsk/portfolio";
import { significant } from "../format.ts";
import { sum } from "../numbers.ts";
import type { PortfolioInput } from "./page.ts";

/** Weights written with six decimals may miss their total by this, and a tilt then rescales its reference. */
const ROUNDED = 1e-4;

/** The portfolio that trades are measured from. */
export interface Reference {
  readonly name: "Current" | "Reference" | "Equal weights";
  readonly weights: readonly number[];
}

export function referenceOf(input: PortfolioInput): Reference | undefined {
  if (input.holdings !== undefined) return { name: "Current", weights: weightsOf(input.holdings, input.result.assets) };
  return input.kind === "tilt" ? { name: "Reference", weights: input.result.reference.weights } : undefined;
}

/** What the distribution of returns is drawn beside. */
export function comparedWith(input: PortfolioInput, reference: Reference | undefined): Reference[] {
  if (!reference) return [{ name: "Equal weights", weights: weightsOf("equal", input.result.assets) }];
  if (input.kind !== "tilt") return [reference];
  const { weights } = input.result.reference;
  const same = weights.every((weight, i) => Math.abs(weight - reference.weights[i]) <= ROUNDED);
  return same ? [reference] : [reference, { name: "Reference", weights }];
}

function weightsOf(given: Weights, assets: readonly string[]): number[] {
  if (given === "equal") return assets.map(() => 1 / assets.length);
  const weights = Array.isArray(given) || given instanceof Float64Array ? [...given] : byName(given, assets);
  if (weights.length !== assets.length || !weights.every(Number.isFinite)) {
    throw new InputError(
      `holdings must be "equal", { asset: weight }, or one number for each of the ${assets.length} assets.`,
    );
  }
  if (sum(weights) <= 1 + ROUNDED) return weights;
  throw new InputError(
    `The weights in holdings sum to ${significant(sum(weights))}, which is above 1. Give fractions of the whole.`,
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
