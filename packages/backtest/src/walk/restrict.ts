// Options name the whole table's assets. These functions give them for one window's.
import { InputError } from "@mvsk/linalg";
import type { EstimateOptions } from "@mvsk/moments";
import type { Constraints, PerAsset, Weights } from "@mvsk/portfolio";
import type { SolveOptions } from "../solve.ts";
import { rowsOf, type Universe } from "./history.ts";
import { equalWeights, sum, within } from "./per-asset.ts";
import type { Plan } from "./plan.ts";

/** A share of wealth below this is rounding error. */
const ROUNDING = 1e-12;

export function restrictModel(model: Plan["model"], universe: Universe, first: number, last: number): EstimateOptions {
  const { mean, factors, probabilities } = model;
  return {
    ...model,
    assets: universe.names,
    mean: mean && within(mean, universe),
    factors: factors && rowsOf(factors, first, last),
    probabilities: probabilities && Array.prototype.slice.call(probabilities, first, last + 1),
  };
}

/** The portfolio's assets in the universe, in their own proportions and with a total of 1. */
export function restrictPortfolio(given: Weights, universe: Universe, place: string): number[] {
  if (given === "equal") return equalWeights(universe);
  const present = new Map(Object.entries(within(given, universe)));
  const total = sum(present.values());
  if (total <= ROUNDING) {
    throw new InputError(`The assets of ${place} that have a full window do not add up to a positive weight.`);
  }
  return universe.names.map((name) => (present.get(name) ?? 0) / total);
}

/** `held` are the universe's drifted weights, after forced sales. */
export function restrictOptions(
  options: SolveOptions,
  universe: Universe,
  held: readonly number[],
  warn: (message: string) => void,
): SolveOptions {
  const { constraints = {}, costs, reference, start } = options;
  const invested = sum(held);
  // Buying back a short leaves a debt, which a forced sale of the rest in proportion pays off.
  const from = invested > 1 ? held.map((weight) => weight / invested) : held;
  const { turnover, trackingError } = constraints;
  // Investing cash does not use up the limit: else neither the first purchase nor a forced sale could be made good.
  const limited = turnover && held.some((weight) => weight !== 0);
  const cash = 1 - invested > ROUNDING ? 1 - invested : 0;
  return {
    ...options,
    ...(costs && { costs: { from, rate: restrictNumbers(costs.rate, universe) } }),
    ...(reference && { reference: restrictPortfolio(reference, universe, "reference") }),
    start: start === undefined || start === "equal" ? start : within(start, universe),
    constraints: {
      ...restrictLimits(constraints, universe, warn),
      turnover: limited ? { from, max: turnover.max + cash } : undefined,
      trackingError: trackingError && {
        from: restrictPortfolio(trackingError.from, universe, "trackingError.from"),
        max: trackingError.max,
      },
    },
  };
}

function restrictNumbers(given: number | PerAsset, universe: Universe): number | PerAsset {
  return typeof given === "number" ? given : within(given, universe);
}

/** A limit on absent assets alone lapses, with a warning where holding none of them breaks it. */
function restrictLimits(constraints: Constraints, universe: Universe, warn: (message: string) => void): Constraints {
  const { minWeight, maxWeight, groups, linear } = constraints;
  const present = new Set(groups ? universe.names : []);
  const stands = (reaches: boolean, { name, min = 0, max = 0 }: { name: string; min?: number; max?: number }) => {
    if (!reaches && (min > 0 || max < 0)) {
      warn(`The limit ${JSON.stringify(name)} lapsed, since none of its assets had a full window.`);
    }
    return reaches;
  };
  return {
    ...constraints,
    minWeight: minWeight && restrictNumbers(minWeight, universe),
    maxWeight: maxWeight && restrictNumbers(maxWeight, universe),
    groups: groups
      ?.map((group) => ({ ...group, assets: group.assets.filter((name) => present.has(name)) }))
      .filter((group) => stands(group.assets.length > 0, group)),
    linear: linear
      ?.map((row) => ({ ...row, coefficients: within(row.coefficients, universe) }))
      .filter((row) => stands(Object.values(row.coefficients).some(Boolean), row)),
  };
}
