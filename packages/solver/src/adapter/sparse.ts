/** The non-zero entries of a vector. */
export interface Sparse {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

/** The `cells` that are neither 0 nor missing, the first of which has the index `first`. */
export function sparse(cells: ArrayLike<number>, first = 0): Sparse {
  const indices: number[] = [];
  const values: number[] = [];
  for (let k = 0; k < cells.length; k++) {
    if (!cells[k]) continue;
    indices.push(first + k);
    values.push(cells[k]);
  }
  return { indices, values };
}

export function scatter({ indices, values }: Sparse, length: number): Float64Array {
  const cells = new Float64Array(length);
  for (const [k, i] of indices.entries()) cells[i] = values[k];
  return cells;
}
