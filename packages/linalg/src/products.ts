import { type DenseMatrix, zeros } from "./matrix.ts";

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function multiply({ rows, columns, data }: DenseMatrix, x: Float64Array): Float64Array {
  const y = new Float64Array(rows);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) y[i] += data[i * columns + j] * x[j];
  return y;
}

export function multiplyTransposed({ rows, columns, data }: DenseMatrix, y: Float64Array): Float64Array {
  const x = new Float64Array(columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) x[j] += data[i * columns + j] * y[i];
  return x;
}

export function gram({ rows, columns: n, data }: DenseMatrix, weights?: Float64Array): DenseMatrix {
  const G = zeros(n, n);
  for (let t = 0; t < rows; t++) {
    for (let i = 0; i < n; i++) {
      const a = data[t * n + i] * (weights ? weights[t] : 1);
      for (let j = 0; j <= i; j++) G.data[i * n + j] += a * data[t * n + j];
    }
  }
  for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) G.data[j * n + i] = G.data[i * n + j];
  return G;
}
