import type { MomentModel } from "@mvsk/moments";
import { momentSum, NONE } from "./functions.ts";
import { settledAt } from "./point.ts";
import { FEASIBILITY, type Problem, preferenceOf } from "./problem.ts";
import { type Rule, regionOf } from "./region.ts";
import { repair } from "./repair.ts";
import { isSolved, type Settings } from "./run.ts";
import { search } from "./search.ts";

/** Starts for a search that is not convex, before a mandate is taken to be impossible. */
const STARTS = 6;

export type Feasibility =
  | { readonly found: Float64Array }
  /** `proved`: there is none. `searched`: every local search ended outside. Otherwise the search broke off. */
  | { readonly found?: undefined; readonly reason: "proved" | "searched" | "time-limit" | "numerical-error" };

/** Looks for a portfolio that meets the rules, with all extras at 0, by minimising the worst broken condition. */
export function findFeasible(model: MomentModel, rules: readonly Rule[], settings: Settings): Feasibility {
  const n = model.assets.length;
  const relaxed = rules.map((rule) =>
    rule.condition ? { ...rule, condition: { ...rule.condition, extras: [-1] } } : rule,
  );
  const problem: Problem = {
    kind: "goal",
    model,
    region: regionOf(n, relaxed),
    objective: momentSum(NONE),
    extras: {
      count: 1,
      convex: true,
      cost: ([worst]) => ({ value: worst, gradient: [1] }),
      settle: (conditions) => [Math.max(0, ...conditions)],
      ceiling: (objective) => [objective],
    },
    scale: (objective) => Math.max(objective, 1e-3),
    preference: preferenceOf(model, [0, 1, 0, 0]),
  };
  const start = repair(
    problem.region,
    rules.findLast((rule) => rule.centre)?.centre ?? new Float64Array(n),
    problem.preference,
  );
  if (!start) return { reason: "proved" };
  if (settledAt(problem, start).objective <= FEASIBILITY) return { found: start };

  const best = search(problem, { first: [start], starts: STARTS, seed: 0 }, settings);
  if (!best) return { reason: "proved" };
  const { point, bound } = best.verdict;
  if (point.objective <= FEASIBILITY) return { found: point.weights };
  if (bound > 0) return { reason: "proved" };
  return { reason: isSolved(best) ? "searched" : best.status === "time-limit" ? "time-limit" : "numerical-error" };
}
