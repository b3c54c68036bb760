/** A matrix stored by rows: the cell (i, j) is `data[i * columns + j]`. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

export function zeros(rows: number, columns: number): DenseMatrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

/** A copy of the columns `indices`, in that order. */
export function selectColumns({ rows, columns, data }: DenseMatrix, indices: readonly number[]): DenseMatrix {
  const count = indices.length;
  const selected = new Float64Array(rows * count);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < count; j++) selected[i * count + j] = data[i * columns + indices[j]];
  }
  return { rows, columns: count, data: selected };
}
