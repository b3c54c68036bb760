import { backtrackingStep } from "@mvsk/sca";
import { evaluate, type Program, type Solution } from "@mvsk/solver";
import type { Verdict } from "../engine/certificate.ts";
import { largest, withProximal } from "../engine/matrices.ts";
import { type Point, pointAt } from "../engine/point.ts";
import { FEASIBILITY, type Problem } from "../engine/problem.ts";
import type { Move, Settings, Stepper } from "../engine/run.ts";
import { subproblemAt } from "../engine/subproblem.ts";
import { curvatureAt } from "./curvature.ts";
import { refine } from "./refine.ts";
import { workingSet } from "./working-set.ts";

/** Breaking a condition costs this many times the largest multiplier so far, up to a cap relative to the objective. */
const ELASTIC_GROWTH = 10;
const ELASTIC_CAP = 1e8;
/** The merit weighs a broken condition at least this many times its multiplier, which makes each step a descent. */
const MERIT_MARGIN = 1.2;
/**
 * With multipliers of 0, a broken condition would have neither a weight in the merit nor any curvature, and the steps
 * would wander. So its weight, and a proximal term for each unit of violation, are at least this share of the objective.
 */
const RESTRAINT = 1e-2;
/** Changes in merit below this share of the objective's size are rounding error. */
const NOISE = 1e-11;
/** A run gives up when the solver has failed to finish more subproblems than this. */
const MAX_INEXACT = 8;

/**
 * The fast path: Newton's method in SCA form. Each surrogate has the Hessian of the Lagrangian, on a working set of assets.
 * A slack variable on each condition keeps it solvable, and a line search on an exact penalty keeps the run convergent.
 */
export function auto(problem: Problem, settings: Settings): Stepper {
  const { solver } = settings;
  const { rows, conditions } = problem.region;
  const choose = workingSet(problem);
  let inexact = 0;
  let penalties: number[] = conditions.map(() => 0);

  function propose(verdict: Verdict): Move | undefined {
    const { point, multipliers, scale } = verdict;
    const subset = choose(verdict);
    const subproblem = subproblemAt(problem, point, subset, conditions.length);
    const firstSlack = subproblem.size - conditions.length;
    const curvature = curvatureAt(problem, verdict, subset, subproblem);
    const proximal = point.violation > FEASIBILITY ? RESTRAINT * scale * Math.min(1, point.violation) : 0;
    const base = subproblem.program(
      proximal > 0 ? withProximal(curvature.objective, subproblem.size, proximal) : curvature.objective,
    );
    const price = Math.min(
      ELASTIC_GROWTH * Math.max(scale, largest(multipliers.subarray(rows.length))),
      ELASTIC_CAP * scale,
    );
    base.objective.linear.fill(price, firstSlack);
    const elastic = conditions.map((_, j) => {
      const surrogate = subproblem.condition(j, curvature.conditions[j]);
      surrogate.linear[firstSlack + j] = -1;
      return surrogate;
    });
    const program: Program = { ...base, constraints: [...base.constraints, ...elastic] };
    const origin = new Float64Array(subproblem.size);
    const solution = solver.solve(program, { x: origin, multipliers });
    // An inexact solution can still be a good step. The line search and the certificate are its judges.
    const unsolvable = solution.status === "infeasible" || solution.status === "unbounded";
    if (unsolvable || (solution.status !== "optimal" && ++inexact > MAX_INEXACT)) return undefined;

    // Powell's rule: penalties follow the multipliers up at once, and down slowly.
    penalties = penalties.map((old, j) => {
      const needed = MERIT_MARGIN * solution.multipliers[rows.length + j];
      return Math.max(needed, (old + needed) / 2, RESTRAINT * scale);
    });
    const penalty = (excess: (j: number) => number): number =>
      penalties.reduce((sum, weight, j) => sum + weight * Math.max(0, excess(j)), 0);
    const merit = (at: Point): number => at.objective + penalty((j) => at.conditions[j].value);
    const step = solution.x.slice().fill(0, firstSlack);
    const predicted =
      evaluate(base.objective, step) -
      evaluate({ ...base.objective, quadratic: undefined }, origin) +
      penalty((j) => solution.x[firstSlack + j]) -
      penalty((j) => point.conditions[j].value);
    const noise = NOISE * (scale + largest(penalties));
    const moveTo = ({ x, multipliers }: Solution): Move => ({
      target: subproblem.target(x),
      multipliers,
      merit,
      predicted,
      noise,
    });

    const move = moveTo(solution);
    if (conditions.length === 0) return refine(problem, verdict, move, settings);
    const trial = pointAt(problem, move.target);
    if (!Number.isFinite(merit(trial)) || merit(trial) <= merit(point) + predicted / 10 + noise) return move;
    // A good step along a curved condition can look bad. Shift each surrogate by its error there, and solve again.
    const shifted = elastic.map((g, j) => ({ ...g, max: evaluate(g, step) - trial.conditions[j].value }));
    const second = solver.solve({ ...base, constraints: [...base.constraints, ...shifted] }, solution);
    if (second.status !== "optimal") return move;
    const corrected = moveTo(second);
    return merit(pointAt(problem, corrected.target)) < Math.min(merit(trial), merit(point) + predicted / 10)
      ? corrected
      : move;
  }

  return { step: backtrackingStep(), propose };
}
