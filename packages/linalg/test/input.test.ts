import { runInNewContext } from "node:vm";
import { Matrix, MatrixTransposeView } from "ml-matrix";
import { expect, test } from "vitest";
import { centreColumns, InputError, selectColumns, toDense, zeros } from "../src/index.ts";

const rows = [
  [1, 2, 3],
  [5, 8, 3],
];
const dense = { rows: 2, columns: 3, data: Float64Array.from(rows.flat()) };

test.each([
  ["arrays", rows],
  ["typed rows", [Float64Array.from(rows[0]), Float32Array.from(rows[1])]],
  ["a Matrix", new Matrix(rows)],
  ["a view", new MatrixTransposeView(new Matrix(rows).transpose())],
  ["a dense matrix", structuredClone(dense)],
])("reads and centres %s, and leaves them as they were", (_, input) => {
  expect([...centreColumns(input).blocks[0].data]).toEqual([-2, -3, 0, 2, 3, 0]);
  expect(toDense(input)).toEqual(dense);
});

test("does not copy a dense matrix, even from another context", () => {
  const foreign = runInNewContext("({ rows: 1, columns: 2, data: Float64Array.of(1, NaN) })");
  expect(toDense(foreign)).toBe(foreign);
  expect(toDense(dense)).toBe(dense);
});

test.each([
  [[[1, 2], [3]], "returns[1] has length 1, but returns[0] has length 2"],
  [[[1, "2"]], 'returns[0][1] is the text "2"'],
  [[[1], [null]], "returns[1][0] is null"],
  [[new Array(2)], "returns[0][0] is missing"],
  [[new BigInt64Array(1)], "returns[0][0] is a bigint"],
  [[[[1]]], "returns[0][0] is an object"],
  [[1, 2], "returns[0] is 1, not a row"],
  [[[1], null], "returns[1] is null, not a row"],
  [["12"], 'returns[0] is the text "12", not a row'],
  [[{ AAPL: 1 }], "returns[0] is an object, not a row"],
  [{ rows: 1, columns: 1, get: () => "1" }, 'returns[0][0] is the text "1"'],
  [{ ...dense, rows: 3 }, "returns.data has length 6"],
  [{ ...dense, rows: -2, columns: -3 }, "returns is not a matrix"],
  [{ ...dense, data: rows.flat() }, "returns is not a matrix"],
  [null, "returns is not a matrix"],
  [{ rows: 1e9, columns: 1e9, get: () => 0 }, "does not fit in memory"],
])("refuses bad input %#", (input, message) => {
  expect(() => toDense(input, "returns")).toThrow(InputError);
  expect(() => toDense(input, "returns")).toThrow(message);
});

test("selects columns in the order given", () => {
  expect(selectColumns(dense, [2, 0, 2])).toEqual(
    toDense([
      [3, 1, 3],
      [3, 5, 3],
    ]),
  );
  expect(selectColumns(dense, [])).toEqual(zeros(2, 0));
  for (const index of [3, -1, 0.5]) expect(() => selectColumns(dense, [0, index])).toThrow(`indices[1] is ${index}`);
});

test("refuses a size that is no count", () => {
  expect(() => zeros(-1, -1)).toThrow(InputError);
});

test("suggests the nearest name", () => {
  const { message } = InputError.unknown("option", "Leverge", ["lambda", "leverage"]);
  expect(message).toBe('Unknown option: "Leverge". Did you mean "leverage"?');
});
