import type { DenseMatrix } from "./matrix.ts";

export interface Cholesky {
  solve(b: Float64Array): Float64Array;
  solveLower(b: Float64Array): Float64Array;
}

export function cholesky({ rows: n, data }: DenseMatrix, shift?: Float64Array): Cholesky | undefined {
  const L = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = data[i * n + j] + (i === j && shift ? shift[i] : 0);
      for (let k = 0; k < j; k++) sum -= L[i * n + k] * L[j * n + k];
      if (i === j && !(sum > 0 && sum < Infinity)) return undefined;
      L[i * n + j] = i === j ? Math.sqrt(sum) : sum / L[j * n + j];
    }
  }
  const solveLower = (b: Float64Array): Float64Array => {
    const x = b.slice();
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < i; k++) x[i] -= L[i * n + k] * x[k];
      x[i] /= L[i * n + i];
    }
    return x;
  };
  const solve = (b: Float64Array): Float64Array => {
    const x = solveLower(b);
    for (let i = n - 1; i >= 0; i--) {
      x[i] /= L[i * n + i];
      for (let k = 0; k < i; k++) x[k] -= L[i * n + k] * x[i];
    }
    return x;
  };
  return { solve, solveLower };
}
