import { evaluate } from "@mvsk/solver";
import type { Verdict } from "../engine/certificate.ts";
import { isConvex, isQuadratic } from "../engine/functions.ts";
import { pointAt } from "../engine/point.ts";
import type { Problem } from "../engine/problem.ts";
import type { Move, Settings } from "../engine/run.ts";
import { breaksOf, isResting, subproblemAt } from "../engine/subproblem.ts";

const MAX_STEPS = 4;

/**
 * Once no asset starts to move, the working set is likely final. Newton's method can then finish within it, without the
 * pass over all assets that each iteration of the loop spends on pricing. For problems with no conditions.
 */
export function refine(problem: Problem, { point, scale }: Verdict, move: Move, { solver, aim }: Settings): Move {
  const { model, objective } = problem;
  if (isQuadratic(objective) || !isConvex(model, objective.moments)) return move;
  const breaks = breaksOf(problem);
  const subset: number[] = [];
  for (let i = 0; i < point.x.length; i++) {
    if (move.target[i] === point.x[i]) continue;
    if (isResting(breaks, i, point.x[i])) return move;
    subset.push(i);
  }
  let [best, last, predicted] = [move, point, move.predicted ?? 0];
  for (let step = 0; step < MAX_STEPS && -predicted > aim * scale; step++) {
    const at = pointAt(problem, best.target);
    if (!(at.objective < last.objective)) return move;
    const subproblem = subproblemAt(problem, at, subset);
    const program = subproblem.program(
      at.local.hessian(objective.moments, subset),
      at.local.gradient(objective.moments, subset),
    );
    const origin = new Float64Array(subset.length);
    const {
      status,
      x,
      multipliers,
      objective: reached,
    } = solver.solve(program, { x: origin, multipliers: best.multipliers });
    if (status !== "optimal") break;
    [best, last] = [{ ...move, target: subproblem.target(x), multipliers }, at];
    predicted = reached - evaluate(program.objective, origin);
  }
  return best;
}
