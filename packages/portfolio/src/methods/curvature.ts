import { cholesky, type DenseMatrix, dot, zeros } from "@mvsk/linalg";
import { isConvexLagrangian, lagrangianMoments, type Verdict } from "../engine/certificate.ts";
import { isQuadratic, only } from "../engine/functions.ts";
import { addBlock, addOuter, embed, largest } from "../engine/matrices.ts";
import type { Problem } from "../engine/problem.ts";
import { breaksOf, nearestBreak, type Subproblem } from "../engine/subproblem.ts";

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
  add(problem.extras.cost(point.extras).hessian, 1, subset.length);

  const covariance = exact ? point.local.hessian(only(1), subset) : undefined;
  return {
    objective:
      sum && !isConvexLagrangian(problem, y) ? convexify(sum, pinning(problem, verdict, subset, subproblem)) : sum,
    conditions: conditions.map(({ smooth }, j) =>
      covariance && curved[j] ? embed(covariance, size, smooth.moments[1]) : undefined,
    ),
  };
}

/** Σ aaᵀ over the unit normals of the binding constraints: curvature that costs nothing while they stay binding. */
function pinning(
  problem: Problem,
  { point, multipliers }: Verdict,
  subset: readonly number[],
  subproblem: Subproblem,
): DenseMatrix {
  const { size } = subproblem;
  const { constraints } = subproblem.program(undefined);
  const sum = zeros(size, size);
  multipliers.forEach((y, j) => {
    if (y === 0 && j > 0) return;
    const { linear, absolute } = constraints[j] ?? subproblem.condition(j - constraints.length);
    const normal = linear.map(
      (value, a) => value - (absolute ? absolute.weights[a] * Math.sign(absolute.centre[a]) : 0),
    );
    addOuter(sum, 1 / (dot(normal, normal) || 1), normal);
  });
  const breaks = breaksOf(problem);
  const resting = [
    ...subset.map((i) => nearestBreak(breaks, i, point.x[i]) === point.x[i]),
    ...Array.from(point.extras, (e) => e === 0),
  ];
  resting.forEach((rests, a) => {
    if (rests) sum.data[a * size + a] += 1;
  });
  return sum;
}

/** Multiples of the pinning matrix and of the identity to try in turn, relative to the Hessian's largest entry. */
const LADDER: readonly (readonly [number, number])[] = [
  [0, 1e-12],
  [1, 1e-12],
  [30, 1e-10],
  [1000, 1e-9],
  ...Array.from({ length: 16 }, (_, k): [number, number] => [4, 1e-4 * 4 ** k]),
];

/**
 * Makes an indefinite Hessian positive definite with no eigendecomposition. Near a strict local minimum, pinning alone
 * does it and leaves Newton's step as it was. Further away, a multiple of the identity shortens the step.
 */
function convexify(hessian: DenseMatrix, pinned: DenseMatrix): DenseMatrix | undefined {
  const size = hessian.rows;
  const unit = largest(hessian.data);
  for (const [pin, shift] of unit > 0 ? LADDER : []) {
    const candidate = addBlock(embed(hessian, size), pinned, pin * unit);
    for (let a = 0; a < size; a++) candidate.data[a * size + a] += shift * unit;
    if (cholesky(candidate)) return candidate;
  }
  return undefined;
}
