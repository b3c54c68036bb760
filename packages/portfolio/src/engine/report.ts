import type { MomentModel, MomentsAt, PerMoment } from "@mvsk/moments";
import type { Binding, Moments, Result, Status } from "../result.ts";
import type { Verdict } from "./certificate.ts";
import { NONE, only } from "./functions.ts";
import type { Problem } from "./problem.ts";
import type { Rule } from "./region.ts";
import type { Run } from "./run.ts";

/** A constraint this close to its limit binds. So does one whose multiplier is this share of the objective's size. */
const TOUCHING = 1e-7;
const PRICED = 1e-4;

export function resultOf(
  problem: Problem,
  { status, verdict, trace }: Run,
  method: string,
  warnings: Set<string>,
): Result {
  const { point, bound, residual } = verdict;
  return {
    status,
    assets: [...problem.model.assets],
    // Adding 0 turns −0 into 0.
    weights: toArray(point.weights, (weight) => weight + 0),
    objective: point.objective + 0,
    moments: named(point.local.values),
    optimality: {
      gap: bound > -Infinity ? Math.max(0, point.objective - bound) : null,
      residual,
      violation: point.violation,
    },
    method,
    iterations: Math.max(0, trace.length - 1),
    warnings: [...warnings],
    binding: point.violation <= TOUCHING ? bindingOf(problem, verdict) : [],
    contributions: contributionsOf(point.local, point.weights),
    trace,
  };
}

/** The result where there is no portfolio: nothing is held, so the budget is broken by 1. */
export function emptyResult({ assets }: MomentModel, status: Status, method: string, warnings: Set<string>): Result {
  const none = (): number[] => assets.map(() => 0);
  return {
    status,
    assets: [...assets],
    weights: none(),
    objective: 0,
    moments: named(NONE),
    optimality: { gap: null, residual: 0, violation: 1 },
    method,
    iterations: 0,
    warnings: [...warnings],
    binding: [],
    contributions: { mean: none(), variance: none(), third: none(), fourth: none() },
    trace: [],
  };
}

export function named([mean, variance, third, fourth]: PerMoment): Moments {
  return { mean, variance, third, fourth };
}

function toArray(values: Float64Array, map: (value: number) => number): number[] {
  const array = new Array<number>(values.length);
  for (let i = 0; i < values.length; i++) array[i] = map(values[i]);
  return array;
}

/** Euler's theorem: φ_q is homogeneous of degree q, so q·φ_q = Σ wᵢ·∂φ_q/∂wᵢ. */
function contributionsOf(local: MomentsAt, weights: Float64Array): Moments<number[]> {
  const held: number[] = [];
  for (let i = 0; i < weights.length; i++) if (weights[i] !== 0) held.push(i);
  const shares = (q: number): number[] => {
    const gradient = local.gradient(only(q, 1 / (q + 1)), held);
    const all = new Array<number>(weights.length).fill(0);
    for (let a = 0; a < held.length; a++) all[held[a]] = weights[held[a]] * gradient[a] + 0;
    return all;
  };
  return { mean: shares(0), variance: shares(1), third: shares(2), fourth: shares(3) };
}

function bindingOf({ model, region, kind }: Problem, { point, multipliers, right, scale }: Verdict): Binding[] {
  const bounds = ({ constraint, lower, upper, text }: Rule): Binding[] => {
    // The bounds that leverage implies are not the user's own, and pinned weights have no one price.
    if (constraint === "leverage" || !text || !lower === !upper) return [];
    const limits = lower ?? upper ?? [];
    return model.assets.flatMap((name, i) => {
      if (point.weights[i] !== limits[i]) return [];
      const shadowPrice = lower ? Math.max(right[i], 0) : Math.min(right[i], 0);
      return { constraint, name, side: lower ? "min" : "max", limit: limits[i], shadowPrice };
    });
  };
  const limits = ({ constraint, name, row, condition, text }: Rule): Binding[] => {
    const label = name === undefined ? { constraint } : { constraint, name };
    if (row && text) {
      const j = region.rows.indexOf(row);
      const side = (multipliers[j] || point.rows[j] - (row.min ?? -Infinity) - TOUCHING) > 0 ? "max" : "min";
      const limit = row[side] ?? Infinity;
      const room = Math.abs(point.rows[j] - limit);
      const binds = room <= TOUCHING || Math.abs(multipliers[j]) > Math.max(PRICED, room) * scale;
      return binds ? [{ ...label, side, limit, shadowPrice: 0 - multipliers[j] }] : [];
    }
    if (!condition || (kind === "goal" && condition.extras)) return [];
    const j = region.conditions.indexOf(condition);
    const y = multipliers[region.rows.length + j];
    if (point.conditions[j].value < -TOUCHING && y <= PRICED * scale) return [];
    const limit = condition.limit + ((condition.extras?.[0] ?? 0) * (point.extras[0] ?? 0)) / condition.perLimit;
    return [{ ...label, side: condition.perLimit < 0 ? "max" : "min", limit, shadowPrice: y * condition.perLimit + 0 }];
  };
  return region.rules.flatMap((rule) => [...limits(rule), ...bounds(rule)]);
}
