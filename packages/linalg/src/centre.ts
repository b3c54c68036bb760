import { type MatrixInput, toDense } from "./input.ts";
import { type DenseMatrix, zeros } from "./matrix.ts";

export function centreColumns(
  input: MatrixInput,
  name?: string,
): { centred: DenseMatrix; mean: Float64Array; sumOfSquares: Float64Array } {
  const source = toDense(input, name);
  const { rows, columns, data } = source;
  const centred = source === input ? zeros(rows, columns) : source;
  const mean = new Float64Array(columns);
  const sumOfSquares = new Float64Array(columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) mean[j] += data[i * columns + j] - data[j];
  for (let j = 0; j < columns; j++) mean[j] = data[j] + mean[j] / rows;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const value = data[i * columns + j] - mean[j];
      centred.data[i * columns + j] = value;
      sumOfSquares[j] += value * value;
    }
  }
  return { centred, mean, sumOfSquares };
}
