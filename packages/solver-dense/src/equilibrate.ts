import { type DenseMatrix, InputError, zeros } from "@mvsk/linalg";
import type { Constraint, Program, WarmStart } from "@mvsk/solver";
import type { Attempt, Row, Scaled } from "./scaled.ts";

/** Each pass of Ruiz's method halves the exponent of the imbalance. */
const PASSES = 4;
/** A region is tiny if its radius is this many times below the unit. Scaling leaves no curvature above the second. */
const TINY_REGION = 30;
const SHARPEST = 1e6;

interface Equilibrated {
  readonly scaled: Scaled;
  scale(start: WarmStart): Pick<Attempt, "x" | "y">;
  unscale(attempt: Attempt): { x: Float64Array; multipliers: Float64Array };
}

/** Rescales variables and rows to order 1, by powers of two so that a variable at a bound comes back exactly on it. */
export function equilibrate(program: Program): Equilibrated {
  const { objective, constraints, lower, upper } = program;
  const unit = units(program);
  const objectiveFactor = powerOfTwo(1 / (largest(objective, unit) || 1));
  const factors = constraints.map((row) => powerOfTwo(1 / (steepness(row, unit) || 1)));
  const inUnits = (x: Float64Array): Float64Array => x.map((value, i) => value / unit[i]);
  return {
    scaled: {
      objective: scaleRow(objective, objectiveFactor, unit),
      constraints: constraints.map((row, j) => scaleRow(row, factors[j], unit)),
      lower: inUnits(lower),
      upper: inUnits(upper),
    },
    scale({ x, multipliers = new Float64Array(factors.length) }) {
      if (x.length !== unit.length || multipliers.length !== factors.length) {
        throw new InputError(`The start must have ${unit.length} variables and ${factors.length} multipliers.`);
      }
      return { x: inUnits(x), y: multipliers.map((y, j) => (y * objectiveFactor) / factors[j]) };
    },
    unscale: ({ x, y }) => ({
      x: x.map((value, i) => value * unit[i]),
      multipliers: y.map((value, j) => (value * factors[j]) / objectiveFactor),
    }),
  };
}

/** The unit of each variable: that which balances the columns, made smaller if all limits are far below it. */
function units({ objective, constraints, lower, upper }: Program): Float64Array {
  const unit = new Float64Array(lower.length).fill(1);
  const column = new Float64Array(lower.length);
  const rows = [objective, ...constraints];
  for (let pass = 0; pass < PASSES; pass++) {
    column.fill(0);
    for (const row of rows) {
      const norm = largest(row, unit) || 1;
      for (let i = 0; i < unit.length; i++) column[i] = Math.max(column[i], entry(row, i, unit[i]) / norm);
    }
    for (let i = 0; i < unit.length; i++) unit[i] /= Math.sqrt(column[i] || 1);
  }
  const finite = (value = 0): number => (Number.isFinite(value) ? Math.abs(value) : 0);
  let reach = 0;
  for (let i = 0; i < unit.length; i++) {
    // A variable with tiny coefficients and a narrow range matters little: do not blow it up.
    unit[i] = Math.min(unit[i], Math.max(1, upper[i] - lower[i]));
    reach = Math.max(reach, finite(lower[i]) / unit[i], finite(upper[i]) / unit[i]);
  }
  for (const row of constraints) {
    reach = Math.max(reach, Math.max(finite(row.min), finite(row.max)) / (largest(row, unit) || 1));
  }
  for (let i = 0; i < unit.length; i++) {
    // Nothing but the objective's own curvature holds a variable that lacks a bound.
    const vertex = finite(objective.linear[i] / curvatureOf(objective, i)) / unit[i];
    if (upper[i] - lower[i] === Infinity) reach = Math.max(reach, Math.min(vertex, 1));
  }
  return unit.map((value) => powerOfTwo(value * (reach > 0 ? Math.min(1, reach) : 1)));
}

/** How much one unit of variable i moves the row. */
function entry(row: Constraint, i: number, unit: number): number {
  return (
    unit * Math.max(Math.abs(row.linear[i]), row.absolute ? row.absolute.weights[i] : 0, curvatureOf(row, i) * unit)
  );
}

function curvatureOf({ linear, quadratic }: Constraint, i: number): number {
  return quadratic instanceof Float64Array ? quadratic[i] : (quadratic?.data[i * linear.length + i] ?? 0);
}

function largest(row: Constraint, unit: Float64Array): number {
  let norm = 0;
  for (let i = 0; i < unit.length; i++) norm = Math.max(norm, entry(row, i, unit[i]));
  return norm;
}

/** A quadratic row may confine x to a tiny region. Its slope at that region's edge then sets its size, not its curvature. */
function steepness(row: Constraint, unit: Float64Array): number {
  const whole = largest(row, unit);
  if (!row.quadratic) return whole;
  const slope = Math.max(
    largest({ ...row, quadratic: undefined }, unit),
    Math.sqrt(Math.abs(row.max ?? Infinity) * whole),
  );
  return Math.max(Math.min(whole, TINY_REGION * slope), whole / SHARPEST);
}

function powerOfTwo(value: number): number {
  return value > 0.7 && value < 1.5 ? 1 : 2 ** Math.round(Math.log2(value));
}

function scaleRow({ linear, quadratic, absolute, min, max }: Constraint, factor: number, unit: Float64Array): Row {
  const slopes = (values: Float64Array): Float64Array => values.map((value, i) => value * factor * unit[i]);
  return {
    linear: slopes(linear),
    quadratic: quadratic && scaleQuadratic(quadratic, factor, unit),
    absolute: absolute && { weights: slopes(absolute.weights), centre: absolute.centre.map((c, i) => c / unit[i]) },
    min: (min ?? -Infinity) * factor,
    max: (max ?? Infinity) * factor,
  };
}

function scaleQuadratic(quadratic: DenseMatrix | Float64Array, factor: number, unit: Float64Array): Row["quadratic"] {
  if (quadratic instanceof Float64Array) return quadratic.map((value, i) => value * factor * unit[i] * unit[i]);
  const n = unit.length;
  const scaled = zeros(n, n);
  const [from, to] = [quadratic.data, scaled.data];
  for (let a = 0; a < n; a++) {
    const outer = factor * unit[a];
    for (let b = 0; b < n; b++) to[a * n + b] = from[a * n + b] * outer * unit[b];
  }
  return scaled;
}
