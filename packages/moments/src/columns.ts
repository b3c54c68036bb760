import { type DenseMatrix, multiply, selectColumns, zeros } from "@mvsk/linalg";
import { checkSubset, type Holdings } from "./assets.ts";

/** Above this share of the columns, the SIMD pass over all of them beats picking some out. */
const DENSE_SHARE = 1 / 4;

/** A matrix stored by rows, read at a cost that fits the columns asked for. */
export interface Columns {
  times(portfolio: Holdings): Float64Array;
  select(subset?: readonly number[]): DenseMatrix;
}

/**
 * Reading one column of a wide matrix misses the cache in every row, and a solve reads the same few again and again.
 * So those are kept as contiguous copies: at most half of the matrix, and with no effect on any result.
 */
export function columnsOf(matrix: DenseMatrix): Columns {
  const { rows, columns, data } = matrix;
  const copies = new Map<number, Float64Array>();
  const isFew = (indices: readonly number[]): boolean => indices.length <= DENSE_SHARE * columns;

  function fetch(indices: readonly number[]): Float64Array[] {
    if (copies.size > DENSE_SHARE * columns) copies.clear();
    const missing = indices.filter((i) => !copies.has(i));
    if (missing.length > 0) {
      const block = new Float64Array(rows * missing.length);
      for (let t = 0; t < rows; t++) {
        for (let k = 0; k < missing.length; k++) block[k * rows + t] = data[t * columns + missing[k]];
      }
      for (const [k, i] of missing.entries()) copies.set(i, block.subarray(k * rows, (k + 1) * rows));
    }
    return indices.map((i) => copies.get(i) as Float64Array);
  }

  return {
    times({ weights, held }) {
      if (!isFew(held)) return multiply(matrix, weights);
      const product = new Float64Array(rows);
      fetch(held).forEach((column, k) => {
        const weight = weights[held[k]];
        for (let t = 0; t < column.length; t++) product[t] += weight * column[t];
      });
      return product;
    },
    select(subset) {
      if (!subset || (subset.length === columns && subset.every((i, a) => i === a))) return matrix;
      checkSubset(subset, columns);
      if (!isFew(subset)) return selectColumns(matrix, subset);
      const selected = zeros(rows, subset.length);
      const [out, width] = [selected.data, subset.length];
      fetch(subset).forEach((column, k) => {
        for (let t = 0; t < column.length; t++) out[t * width + k] = column[t];
      });
      return selected;
    },
  };
}
