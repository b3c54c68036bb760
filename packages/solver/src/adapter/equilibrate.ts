import { cellOf } from "../evaluate.ts";
import type { Constraint, ConvexFunction, Program } from "../program.ts";
import type { Scaling } from "../scaling.ts";

/** Each pass halves the logarithm of a column's imbalance. */
const PASSES = 8;
/** Scaling leaves no cost, and no curvature of a constraint, above this. */
const WIDEST_RANGE = 1e6;
/** Keeps every factor, and products of three, finite. */
const MAX_EXPONENT = 256;

/**
 * Units in which the variables, the slopes of the constraints and the costs are near 1, after Ruiz's method.
 * They are powers of two, so scaling rounds nothing.
 */
export function equilibrate(program: Program): Scaling {
  const { objective, constraints } = program;
  let units = new Float64Array(program.lower.length).fill(1);
  for (let pass = 0; pass < PASSES; pass++) {
    const size = Math.min(nearestToOne(sizesOfX(program, units)), reach(program, units));
    const sized = units.map((unit) => unit * size);
    const rows = [costs(objective, sized), ...constraints.map((constraint) => slopes(constraint, sized))];
    const peaks = rows.map(peakOf);
    units = sized.map((unit, i) => {
      const peak = rows.reduce((most, row, k) => Math.max(most, row[i] / peaks[k]), 0);
      return unit / Math.sqrt(peak || 1);
    });
  }
  const variables = units.map(powerOfTwo);
  // A penalty is not the size of the objective: dividing by it would hide the other costs below the tolerances.
  const cost = costs(objective, variables);
  return {
    variables,
    objective: powerOfTwo(1 / Math.max(nearestToOne(cost), peakOf(cost) / WIDEST_RANGE)),
    constraints: Float64Array.from(constraints, (constraint) => powerOfTwo(1 / peakOf(slopes(constraint, variables)))),
  };
}

/** How much one unit of each variable changes `f`, given the slope that its curvature adds. */
function changes(f: ConvexFunction, units: Float64Array, bend: (curvature: number) => number): Float64Array {
  return units.map((unit, i) => {
    const curvature = f.quadratic ? Math.abs(cellOf(f.quadratic, i, i)) * unit ** 2 : 0;
    return Math.max(Math.abs(f.linear[i]) * unit, (f.absolute?.weights[i] ?? 0) * unit, bend(curvature));
  });
}

function costs(objective: ConvexFunction, units: Float64Array): Float64Array {
  return changes(objective, units, (curvature) => curvature);
}

/** ½qx² reaches its limit b with slope √(2bq). */
function slopes(constraint: Constraint, units: Float64Array): Float64Array {
  const limit = finiteSize(constraint.max);
  return changes(constraint, units, (curvature) =>
    Math.max(Math.sqrt(2 * limit * curvature), curvature / WIDEST_RANGE),
  );
}

/** Every hint at the size of x: bounds, kinks, the vertices of parabolas, and where a constraint reaches its limit. */
function sizesOfX({ objective, constraints, lower, upper }: Program, units: Float64Array): number[] {
  const places = [objective, ...constraints].flatMap(({ linear, quadratic, absolute }) => [
    ...(absolute ? [absolute.centre] : []),
    ...(quadratic ? [linear.map((slope, i) => slope / cellOf(quadratic, i, i))] : []),
  ]);
  return [
    ...[lower, upper, ...places].flatMap((place) => Array.from(place, (value, i) => finiteSize(value / units[i]))),
    ...constraints.flatMap((constraint) => {
      const slope = peakOf(slopes(constraint, units));
      return [constraint.min, constraint.max].map((limit) => finiteSize(limit) / slope);
    }),
  ];
}

/** The largest |x| in the box that holds most variables, if there is one: a trust region sets the size of a step. */
function reach({ lower, upper }: Program, units: Float64Array): number {
  const boxed = units
    .map((unit, i) => Math.max(-lower[i], upper[i]) / unit)
    .filter((size) => size > 0 && size < Infinity);
  return 2 * boxed.length > units.length ? peakOf(boxed) : Infinity;
}

/** The number nearest to 1 within the range of the positive `sizes`: data on both sides of 1 are left alone. */
function nearestToOne(sizes: Iterable<number>): number {
  let [least, most] = [Infinity, 0];
  for (const size of sizes) {
    if (size > 0) least = Math.min(least, size);
    most = Math.max(most, size);
  }
  return Math.min(Math.max(1, least), most) || 1;
}

function peakOf(sizes: Float64Array): number {
  return sizes.reduce((most, size) => Math.max(most, size), 0) || 1;
}

function finiteSize(value = 0): number {
  return Number.isFinite(value) ? Math.abs(value) : 0;
}

function powerOfTwo(value: number): number {
  return 2 ** Math.max(-MAX_EXPONENT, Math.min(Math.round(Math.log2(value)) || 0, MAX_EXPONENT));
}
