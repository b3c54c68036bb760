import type { DenseMatrix } from "./matrix.ts";

/** The factor L of A = L Lᵀ. It owns its numbers, so it stays valid while others are made. */
export interface Cholesky {
  /** A⁻¹b. */
  solve(b: Float64Array): Float64Array;
  /** L⁻¹b. */
  solveLower(b: Float64Array): Float64Array;
}

/** The loops that take the time, once on SIMD and once in plain JavaScript. Sizes are checked before they get here. */
export interface Kernels {
  multiply(A: DenseMatrix, x: Float64Array): Float64Array;
  multiplyTransposed(A: DenseMatrix, y: Float64Array): Float64Array;
  gram(A: DenseMatrix, weights?: Float64Array): DenseMatrix;
  cholesky(A: DenseMatrix, shift?: Float64Array): Cholesky | undefined;
  /** Writes A less `origin` in each row to `out`, which may be A's own data. Returns its columns' sums of squares. */
  subtractOrigin(A: DenseMatrix, origin: Float64Array, out: Float64Array): Float64Array;
}
