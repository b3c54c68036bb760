import { type DenseMatrix, zeros } from "@mvsk/linalg";
import { isConvexLagrangian, lagrangianMoments, type Verdict } from "../engine/certificate.ts";
import { isQuadratic, only } from "../engine/functions.ts";
import { addBlock, addOuter, embed } from "../engine/matrices.ts";
import type { Problem } from "../engine/problem.ts";
import { breaksOf, isResting, type Subproblem } from "../engine/subproblem.ts";
import { convexify, type Face } from "./convexify.ts";

interface Curvatures {
  readonly objective: DenseMatrix | undefined;
  readonly conditions: readonly (DenseMatrix | undefined)[];
}

/**
 * Shares out the Hessian of the Lagrangian. Conditions on variance and tracking error keep their own, and so are exact,
 * if what remains for the objective is convex without them. Otherwise the objective takes it all.
 */
export function curvatureAt(
  problem: Problem,
  verdict: Verdict,
  subset: readonly number[],
  subproblem: Subproblem,
): Curvatures {
  const { rows, conditions } = problem.region;
  const { point } = verdict;
  const { size } = subproblem;
  const all = verdict.multipliers.subarray(rows.length);
  const curved = conditions.map(({ smooth }) => isQuadratic(smooth) && smooth.moments[1] > 0);
  const others = all.map((y, j) => (curved[j] ? 0 : y));
  const exact = curved.includes(true) && isConvexLagrangian(problem, others);
  const y = exact ? others : all;

  const moments = lagrangianMoments(problem, y);
  let sum: DenseMatrix | undefined;
  const add = (block: DenseMatrix | undefined, factor = 1, at = 0): void => {
    if (block)
      sum = !sum && factor === 1 && block.rows === size ? block : addBlock(sum ?? zeros(size, size), block, factor, at);
  };
  if (moments.some((c, q) => q > 0 && c !== 0)) add(point.local.hessian(moments, subset));
  add(point.smooth.restHessian?.(subset));
  point.conditions.forEach(({ restHessian }, j) => {
    if (y[j] > 0) add(restHessian?.(subset), y[j]);
  });
  const { hessian: ofExtras, concave = [] } = problem.extras.cost(point.extras);
  add(ofExtras, 1, subset.length);
  concave.forEach((curvature, j) => {
    const slope = subproblem.condition(j).linear.fill(0, subset.length);
    if (curvature < 0 && y[j] > 0) add(addOuter(zeros(size, size), curvature, slope));
  });

  // Outside the moments, a Hessian comes from differences, and may be indefinite by their error.
  const estimated = ofExtras || problem.objective.rest || conditions.some(({ smooth }, j) => smooth.rest && y[j] > 0);
  const covariance = exact ? point.local.hessian(only(1), subset) : undefined;
  return {
    objective:
      sum && (estimated || !isConvexLagrangian(problem, y))
        ? convexify(sum, subset.length, () => faceOf(problem, verdict, subset, subproblem))
        : sum,
    conditions: conditions.map(({ smooth }, j) =>
      covariance && curved[j] ? embed(covariance, size, smooth.moments[1]) : undefined,
    ),
  };
}

function faceOf(
  problem: Problem,
  { point, multipliers }: Verdict,
  subset: readonly number[],
  subproblem: Subproblem,
): Face {
  const { constraints } = subproblem.program(undefined);
  const normals = Array.from(multipliers).flatMap((y, j) => {
    if (y === 0 && j > 0) return [];
    const { linear, absolute } = constraints[j] ?? subproblem.condition(j - constraints.length);
    return linear.map((value, a) => value - (absolute ? absolute.weights[a] * Math.sign(absolute.centre[a]) : 0));
  });
  const breaks = breaksOf(problem);
  const rests = [
    ...subset.map((i) => isResting(breaks, i, point.x[i])),
    ...Array.from(point.extras, (extra) => extra === 0),
  ];
  return { normals, resting: Array.from(rests.keys()).filter((a) => rests[a]) };
}
