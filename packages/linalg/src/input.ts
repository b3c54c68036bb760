import { InputError } from "./input-error.ts";
import { type DenseMatrix, zeros } from "./matrix.ts";

/** What we need of an ml-matrix `Matrix`, so that its views and other copies of that library serve too. */
interface CellMatrix {
  readonly rows: number;
  readonly columns: number;
  get(row: number, column: number): number;
}

/** Rows of numbers, an ml-matrix `Matrix`, or a `DenseMatrix`. */
export type MatrixInput = readonly ArrayLike<number>[] | CellMatrix | DenseMatrix;

/** Checks the shape and that every cell is a number, though not that it is finite. A `DenseMatrix` is not copied. */
export function toDense(input: MatrixInput, name = "matrix"): DenseMatrix {
  if (Array.isArray(input)) return fromRows(input, name);
  if (!isCount((input as DenseMatrix)?.rows) || !isCount((input as DenseMatrix).columns)) throw notAMatrix(name);
  if (typeof (input as CellMatrix).get === "function") return fromCells(input as CellMatrix, name);
  const { rows, columns, data } = input as DenseMatrix;
  if (!(data instanceof Float64Array)) throw notAMatrix(name);
  if (data.length === rows * columns) return input as DenseMatrix;
  throw new InputError(`${name}.data has ${data.length} values, but ${rows} × ${columns} needs ${rows * columns}.`);
}

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;

const notAMatrix = (name: string): InputError =>
  new InputError(
    `${name} is not a matrix. Pass an array of rows, an ml-matrix Matrix, or { rows, columns, data: Float64Array }.`,
  );

function fromRows(input: readonly ArrayLike<number>[], name: string): DenseMatrix {
  const columns = input[0]?.length ?? 0;
  for (let i = 0; i < input.length; i++) {
    if (input[i]?.length !== columns)
      throw new InputError(`${name}[${i}] is not a row of ${columns} values like ${name}[0].`);
  }
  return fromCells({ rows: input.length, columns, get: (i, j) => input[i][j] }, name);
}

function fromCells(input: CellMatrix, name: string): DenseMatrix {
  const dense = zeros(input.rows, input.columns);
  for (let i = 0; i < dense.rows; i++) {
    for (let j = 0; j < dense.columns; j++) {
      const cell = input.get(i, j);
      if (typeof cell !== "number") throw new InputError(`${name}[${i}][${j}] is not a number.`);
      dense.data[i * dense.columns + j] = cell;
    }
  }
  return dense;
}
