import { type DenseMatrix, multiply, zeros } from "@mvsk/linalg";
import type { Constraint, Program, SolutionStatus } from "@mvsk/solver";

/** A constraint, or the objective, with every field present so that the hot loops see one shape. */
export interface Row {
  readonly linear: Float64Array;
  readonly quadratic: DenseMatrix | Float64Array | undefined;
  readonly absolute: { readonly weights: Float64Array; readonly centre: Float64Array } | undefined;
  readonly min: number;
  readonly max: number;
}

/** A program whose coefficients are of order 1. Every tolerance in this package is in these units. */
export interface Scaled {
  readonly objective: Row;
  readonly constraints: readonly Row[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Attempt {
  readonly status: SolutionStatus;
  readonly x: Float64Array;
  /** The rows' multipliers. */
  readonly y: Float64Array;
  readonly iterations: number;
}

/** The smooth part of a row at one point. `size` sums the magnitudes of its terms: rounding errors follow it. */
export interface Tangent {
  readonly value: number;
  readonly size: number;
  readonly gradient: Float64Array;
}

export function completed({ objective, constraints, lower, upper }: Program): Scaled {
  const row = ({ linear, quadratic, absolute, min = -Infinity, max = Infinity }: Constraint): Row => ({
    linear,
    quadratic,
    absolute,
    min,
    max,
  });
  return { objective: row(objective), constraints: constraints.map(row), lower, upper };
}

export function times(quadratic: DenseMatrix | Float64Array, x: Float64Array): Float64Array {
  return quadratic instanceof Float64Array ? x.map((value, i) => value * quadratic[i]) : multiply(quadratic, x);
}

export function tangent({ linear, quadratic }: Row, x: Float64Array): Tangent {
  const gradient = quadratic ? times(quadratic, x) : linear;
  let value = 0;
  let size = 0;
  for (let i = 0; i < x.length; i++) {
    const first = linear[i] * x[i];
    const second = quadratic ? 0.5 * gradient[i] * x[i] : 0;
    value += first + second;
    size += Math.abs(first) + Math.abs(second);
    if (quadratic) gradient[i] += linear[i];
  }
  return { value, size, gradient };
}

/** The Hessian of the Lagrangian on the variables `free`: a matrix, or its diagonal where no term is dense. */
export function hessian(program: Scaled, y: Float64Array, free: readonly number[]): DenseMatrix | Float64Array {
  const n = free.length;
  const diagonal = new Float64Array(n);
  let matrix: DenseMatrix | undefined;
  for (let j = -1; j < y.length; j++) {
    const { quadratic } = j < 0 ? program.objective : program.constraints[j];
    const weight = j < 0 ? 1 : y[j];
    if (!quadratic || weight <= 0) continue;
    if (quadratic instanceof Float64Array) {
      for (let a = 0; a < n; a++) diagonal[a] += weight * quadratic[free[a]];
    } else {
      matrix ??= zeros(n, n);
      addBlock(matrix.data, weight, quadratic, free);
    }
  }
  if (matrix) for (let a = 0; a < n; a++) matrix.data[a * n + a] += diagonal[a];
  return matrix ?? diagonal;
}

function addBlock(sum: Float64Array, weight: number, { data, columns }: DenseMatrix, free: readonly number[]): void {
  const n = free.length;
  for (let a = 0; a < n; a++) {
    const from = free[a] * columns;
    for (let b = 0; b < n; b++) sum[a * n + b] += weight * data[from + free[b]];
  }
}
