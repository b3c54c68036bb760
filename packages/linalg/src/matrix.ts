import { InputError } from "./input-error.ts";

/** A matrix stored by rows: the cell (i, j) is `data[i * columns + j]`. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

export const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;

export function zeros(rows: number, columns: number): DenseMatrix {
  if (!isCount(rows) || !isCount(columns)) {
    throw new InputError(`A matrix cannot be ${rows} × ${columns}. Use whole numbers of 0 or more.`);
  }
  try {
    return { rows, columns, data: new Float64Array(rows * columns) };
  } catch (cause) {
    throw new InputError(`A matrix of ${rows} × ${columns} does not fit in memory. Use a smaller one.`, { cause });
  }
}

/** A copy of the columns `indices`, in that order. */
export function selectColumns({ rows, columns, data }: DenseMatrix, indices: readonly number[]): DenseMatrix {
  const count = indices.length;
  const bad = indices.findIndex((index) => !isCount(index) || index >= columns);
  if (bad >= 0) {
    throw new InputError(`selectColumns: indices[${bad}] is ${indices[bad]}. Use a column from 0 to ${columns - 1}.`);
  }
  const selected = zeros(rows, count);
  const out = selected.data;
  const picks = Int32Array.from(indices);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < count; j++) out[i * count + j] = data[i * columns + picks[j]];
  }
  return selected;
}
