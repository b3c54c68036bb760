import { backtrackingStep } from "@mvsk/sca";
import { evaluate, type Solution } from "@mvsk/solver";
import type { Verdict } from "../engine/certificate.ts";
import { largest } from "../engine/matrices.ts";
import { type Point, pointAt } from "../engine/point.ts";
import type { Problem } from "../engine/problem.ts";
import type { Move, Settings, Stepper } from "../engine/run.ts";
import { type Elastic, elasticAt, RESTRAINT } from "./elastic.ts";
import { refine } from "./refine.ts";
import { workingSet } from "./working-set.ts";

/** The merit weighs a broken condition at least this many times its multiplier, which makes each step a descent. */
const MERIT_MARGIN = 1.2;
/** A whole step is good if it delivers this share of the predicted decrease. */
const GOOD_SHARE = 0.1;
/** Changes in merit below this share of the objective's size are rounding error. */
const NOISE = 1e-11;
/** A run gives up when the solver has failed to finish more subproblems than this. */
const MAX_INEXACT = 8;

/**
 * The fast path: Newton's method in SCA form. Each surrogate has the Hessian of the Lagrangian, on a working set of
 * assets, and a line search on an exact penalty keeps the run convergent.
 */
export function auto(problem: Problem, settings: Settings): Stepper {
  const { rows, conditions } = problem.region;
  const choose = workingSet(problem);
  let penalties: number[] = conditions.map(() => 0);
  let inexact = 0;

  function propose(verdict: Verdict): Move | undefined {
    const elastic = elasticAt(problem, verdict, choose(verdict));
    const origin = new Float64Array(elastic.program.lower.length);
    const solution = settings.solver.solve(elastic.program, { x: origin, multipliers: verdict.multipliers });
    // An inexact solution can still be a good step. The line search and the certificate are its judges.
    const unsolvable = solution.status === "infeasible" || solution.status === "unbounded";
    if (unsolvable || (solution.status !== "optimal" && ++inexact > MAX_INEXACT)) return undefined;

    // Powell's rule: penalties follow the multipliers up at once, and down slowly.
    penalties = penalties.map((old, j) => {
      const needed = MERIT_MARGIN * solution.multipliers[rows.length + j];
      return Math.max(needed, (old + needed) / 2, RESTRAINT * verdict.scale);
    });
    const move = moveTo(solution, elastic, verdict, penalties);
    if (conditions.length === 0) return refine(problem, verdict, move, settings);

    const goal = move.merit(verdict.point) + GOOD_SHARE * move.predicted;
    const trial = pointAt(problem, move.target);
    if (!Number.isFinite(move.merit(trial)) || move.merit(trial) <= goal + move.noise) return move;
    // A good step along a curved condition can look bad. Shift each surrogate by its error there, and solve again.
    const second = settings.solver.solve(elastic.shifted(solution.x, trial), solution);
    if (second.status !== "optimal") return move;
    const corrected = { ...move, target: elastic.target(second.x), multipliers: second.multipliers };
    return move.merit(pointAt(problem, corrected.target)) < goal ? corrected : move;
  }

  return { step: backtrackingStep(), propose };
}

function moveTo(
  { x, multipliers }: Solution,
  elastic: Elastic,
  { point, scale }: Verdict,
  penalties: number[],
): Required<Move> {
  const penalty = (excess: (j: number) => number): number =>
    penalties.reduce((sum, weight, j) => sum + weight * Math.max(0, excess(j)), 0);
  const broken = (at: Point): number => penalty((j) => at.conditions[j].value);
  const { objective } = elastic.program;
  const { step, slacks } = elastic.split(x);
  const change =
    evaluate(objective, step) - evaluate({ ...objective, quadratic: undefined }, new Float64Array(x.length));
  return {
    target: elastic.target(x),
    multipliers,
    merit: (at) => at.objective + broken(at),
    predicted: change + penalty((j) => slacks[j]) - broken(point),
    noise: NOISE * (scale + largest(penalties)),
  };
}
