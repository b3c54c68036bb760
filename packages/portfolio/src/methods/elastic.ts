import { evaluate, type Program } from "@mvsk/solver";
import type { Verdict } from "../engine/certificate.ts";
import { largest, withProximal } from "../engine/matrices.ts";
import type { Point } from "../engine/point.ts";
import { FEASIBILITY, type Problem } from "../engine/problem.ts";
import { subproblemAt } from "../engine/subproblem.ts";
import { curvatureAt } from "./curvature.ts";

/** Breaking a condition costs this many times the largest multiplier so far, up to a cap relative to the objective. */
const PRICE_GROWTH = 10;
const PRICE_CAP = 1e8;
/**
 * With multipliers of 0, a broken condition would have neither a weight in the merit nor any curvature, and the steps
 * would wander. So its weight, and a proximal term for each unit of violation, are at least this share of the objective.
 */
export const RESTRAINT = 1e-2;

/** The surrogate problem of `auto`. A priced slack variable on each condition keeps it solvable, in place of η. */
export interface Elastic {
  readonly program: Program;
  /** A solution with its slack variables set to 0, and their values. */
  split(solution: Float64Array): { step: Float64Array; slacks: Float64Array };
  target(solution: Float64Array): Float64Array;
  /** The same program, with each condition's surrogate moved so that it is exact at the point that `solution` leads to. */
  shifted(solution: Float64Array, reached: Point): Program;
}

export function elasticAt(problem: Problem, verdict: Verdict, subset: readonly number[]): Elastic {
  const { rows, conditions } = problem.region;
  const { point, multipliers, scale } = verdict;
  const subproblem = subproblemAt(problem, point, subset, conditions.length);
  const firstSlack = subproblem.size - conditions.length;
  const curvature = curvatureAt(problem, verdict, subset, subproblem);
  const proximal = point.violation > FEASIBILITY ? RESTRAINT * scale * Math.min(1, point.violation) : 0;
  const base = subproblem.program(
    proximal > 0 ? withProximal(curvature.objective, subproblem.size, proximal) : curvature.objective,
  );

  const price = PRICE_GROWTH * Math.max(scale, largest(multipliers.subarray(rows.length)));
  base.objective.linear.fill(Math.min(price, PRICE_CAP * scale), firstSlack);
  const surrogates = conditions.map((_, j) => {
    const surrogate = subproblem.condition(j, curvature.conditions[j]);
    surrogate.linear[firstSlack + j] = -1;
    return surrogate;
  });
  const split: Elastic["split"] = (x) => ({ step: x.slice().fill(0, firstSlack), slacks: x.subarray(firstSlack) });
  return {
    program: { ...base, constraints: [...base.constraints, ...surrogates] },
    split,
    target: subproblem.target,
    shifted(solution, reached) {
      const { step } = split(solution);
      const moved = surrogates.map((g, j) => ({ ...g, max: evaluate(g, step) - reached.conditions[j].value }));
      return { ...base, constraints: [...base.constraints, ...moved] };
    },
  };
}
