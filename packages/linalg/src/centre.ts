import { kernels } from "./engine.ts";
import { type MatrixInput, toDense } from "./input.ts";
import { type DenseMatrix, zeros } from "./matrix.ts";

/**
 * Takes from each column its mean, in two passes and with one new matrix. `sumOfSquares` is of the centred columns.
 * A constant column comes out exactly zero. A column with a cell that is not finite has a mean that is not finite.
 */
export function centreColumns(
  input: MatrixInput,
  name?: string,
): { centred: DenseMatrix; mean: Float64Array; sumOfSquares: Float64Array } {
  const source = toDense(input, name);
  const mean = columnMeans(source);
  // A copy that toDense made is ours to overwrite.
  const centred = source === input ? zeros(source.rows, source.columns) : source;
  const sumOfSquares = kernels().subtractOrigin(source, mean, centred.data);
  return { centred, mean, sumOfSquares };
}

function columnMeans(A: DenseMatrix): Float64Array {
  const mean = kernels().multiplyTransposed(A, new Float64Array(A.rows).fill(1));
  if (A.rows === 0) return mean;
  for (let j = 0; j < A.columns; j++) {
    mean[j] /= A.rows;
    // Rounding moves the mean of T equal numbers by less than Tε of their size, so few columns are searched.
    const first = A.data[j];
    if (Math.abs(mean[j] - first) < A.rows * Number.EPSILON * Math.abs(first) && isConstant(A, j)) mean[j] = first;
  }
  return mean;
}

function isConstant({ rows, columns, data }: DenseMatrix, j: number): boolean {
  for (let i = 1; i < rows; i++) if (data[i * columns + j] !== data[j]) return false;
  return true;
}
