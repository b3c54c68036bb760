import type { DenseMatrix } from "@mvsk/linalg";
import { type Sparse, sparse } from "./sparse.ts";

/** A pivot below this share of the largest diagonal cell is rounding: the matrix has no more rank. */
const NEGLIGIBLE_PIVOT = 1e-12;

/** The rows of F with FᵀF = `quadratic`, as many as its rank: Cholesky's method with the largest pivot first. */
export function factorRows(quadratic: DenseMatrix | Float64Array): Sparse[] {
  if (!("data" in quadratic)) {
    return [...quadratic].flatMap((value, i) => (value > 0 ? [{ indices: [i], values: [Math.sqrt(value)] }] : []));
  }
  const { rows: n, data } = quadratic;
  const diagonal = Float64Array.from({ length: n }, (_, i) => data[i * n + i]);
  const largest = Math.max(...diagonal);
  const left = diagonal.slice();
  const used = new Uint8Array(n);
  const rows: Float64Array[] = [];
  while (rows.length < n) {
    const pivot = left.reduce((best, value, i) => (value > left[best] ? i : best), 0);
    if (left[pivot] <= NEGLIGIBLE_PIVOT * largest) break;
    const row = data.slice(pivot * n, (pivot + 1) * n);
    for (const earlier of rows) {
      const share = earlier[pivot];
      for (let j = 0; j < n; j++) row[j] -= share * earlier[j];
    }
    const root = Math.sqrt(left[pivot]);
    for (let j = 0; j < n; j++) {
      row[j] = used[j] ? 0 : row[j] / root;
      left[j] -= row[j] ** 2;
    }
    [used[pivot], left[pivot]] = [1, 0];
    rows.push(row);
  }
  return rows.map((row) => sparse(row));
}
