import fc from "fast-check";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { engines, expectClose, loadWith, oracle, random } from "./support.ts";

const vector = (length, seed = 2) => random(length, 1, seed).data;
const column = (values) => Matrix.columnVector([...values]);
const size = fc.integer({ min: 1, max: 45 });

test("chooses SIMD where it compiles, and plain JavaScript elsewhere", async () => {
  expect(engines.map(({ name }) => name)).toEqual(["simd", "plain"]);
  class Module {
    constructor() {
      throw new Error("invalid opcode 0xfd");
    }
  }
  expect((await loadWith({ Module })).name).toBe("plain");
});

describe.each(engines)("$name kernels", ({ linalg }) => {
  const { centreColumns, cholesky, dot, gram, InputError, multiply, multiplyTransposed, toDense, zeros } = linalg;

  /** Leaves NaN in the scratch, so that a kernel which lets stale cells into its answer fails. */
  const poison = () => multiplyTransposed(zeros(100_000, 0), new Float64Array(100_000).fill(Number.NaN));

  /** Runs `call` on a poisoned scratch, and sees that it leaves its arguments alone. */
  function run(call, ...values) {
    const bytes = () =>
      values.filter(Boolean).map((value) => Buffer.from((value.data ?? value).buffer).toString("hex"));
    const before = bytes();
    poison();
    const result = call(...values);
    expect(bytes()).toEqual(before);
    return result;
  }

  function checkPasses(rows, columns, seed) {
    const A = random(rows, columns, seed);
    const [x, y, M] = [vector(columns), vector(rows), oracle(A)];
    expectClose(run(multiply, A, x), M.mmul(column(x)));
    expectClose(run(multiplyTransposed, A, y), M.transpose().mmul(column(y)));
    const { blocks, mean, sumOfSquares } = run(centreColumns, A);
    expectClose(mean, column(M.mean("column")));
    expectClose(Float64Array.from(blocks.flatMap(({ data }) => [...data])), M.center("column"));
    expectClose(sumOfSquares, column(Matrix.mul(M, M).sum("column")));
  }

  function checkGram(rows, columns, seed) {
    const A = random(rows, columns, seed);
    const [weights, M] = [vector(rows), oracle(A)];
    expectClose(run(gram, A).data, M.transpose().mmul(M));
    const G = run(gram, A, weights);
    expectClose(G.data, M.transpose().mmul(M.clone().mulColumnVector([...weights])));
    expect(oracle(G).isSymmetric()).toBe(true);
  }

  function checkCholesky(n, seed) {
    const A = gram(random(Math.min(n, 20), n, seed));
    const [shift, b] = [vector(n, 3).map((value) => 5 + value), vector(n)];
    const expected = new CholeskyDecomposition(oracle(A).add(Matrix.diag([...shift])));
    const factor = run(cholesky, A, shift);
    expectClose(run(factor.solve, b), expected.solve(column(b)));
    expectClose(b, expected.lowerTriangularMatrix.mmul(column(run(factor.solveLower, b))));
  }

  test("agree with ml-matrix on small shapes", () => {
    const property = fc.property(size, size, fc.integer(), (rows, columns, seed) => {
      checkPasses(rows, columns, seed);
      checkGram(rows, columns, seed);
      checkCholesky(columns, seed);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.each([
    [1031, 13],
    [513, 1],
    [7, 4099],
    [256, 64],
    [257, 131],
  ])("stream %i × %i in blocks", (rows, columns) => checkPasses(rows, columns, 1));
  test.each([
    [777, 13],
    [256, 64],
    [257, 35],
    [9, 259],
    [3, 901],
  ])("make the Gram matrix of %i × %i", (rows, columns) => checkGram(rows, columns, 1));
  test.each([64, 65, 130, 259])("factor %i × %i", (n) => checkCholesky(n, 1));

  test("take matrices with no cells", () => {
    expect(multiply(zeros(2, 0), new Float64Array(0))).toEqual(new Float64Array(2));
    expect(multiplyTransposed(zeros(0, 3), new Float64Array(0))).toEqual(new Float64Array(3));
    expect(gram(zeros(0, 2))).toEqual(zeros(2, 2));
    expect(gram(zeros(2, 0))).toEqual(zeros(0, 0));
    expect(cholesky(zeros(0, 0)).solve(new Float64Array(0))).toHaveLength(0);
    expect(centreColumns(zeros(0, 2)).mean).toEqual(new Float64Array(2));
  });

  test("read a view into a larger buffer", () => {
    const A = { rows: 2, columns: 2, data: Float64Array.of(9, 1, 2, 3, 4, 9).subarray(1, 5) };
    expect([...multiply(A, A.data.subarray(2))]).toEqual([11, 25]);
    expect(dot(A.data, A.data)).toBe(30);
  });

  test("find no factor wherever a cell is too large or not finite", () => {
    const n = 9;
    for (const bad of [-1e3, Number.NaN, Infinity]) {
      for (let k = 0; k < n * n; k++) {
        const A = toDense(Matrix.eye(n));
        A.data[k] = bad;
        const isRead = k % n <= Math.floor(k / n);
        expect(cholesky(A) === undefined).toBe(isRead);
      }
    }
    expect(cholesky(toDense(Matrix.ones(2, 2)))).toBeUndefined();
  });

  test("keep a factor valid while others are made", () => {
    const first = cholesky(toDense(Matrix.diag([4, 16])));
    expect(cholesky(toDense(Matrix.eye(7)))).toBeDefined();
    expect([...first.solve(Float64Array.of(4, 32))]).toEqual([1, 2]);
  });

  test("centre a constant column to exactly zero", () => {
    const property = fc.property(
      fc.double({ min: -1e300, max: 1e300, noNaN: true }),
      fc.integer({ min: 1, max: 2000 }),
      (value, rows) => {
        const { blocks, mean, sumOfSquares } = centreColumns(Array.from({ length: rows }, (_, i) => [i, value, -i]));
        expect(mean[1] === value && sumOfSquares[1] === 0).toBe(true);
        expect(blocks[0].data.every((cell, k) => k % 3 !== 1 || cell === 0)).toBe(true);
      },
    );
    fc.assert(property, {
      seed: 1,
      examples: [
        [0.1, 3],
        [1e-4, 1260],
      ],
    });
  });

  test("do not take a nearly constant column for a constant one", () => {
    const step = 4 * Number.EPSILON;
    expect(centreColumns([...Array(7).fill([1]), [1 + 8 * step]]).mean[0]).toBe(1 + step);
  });

  test.each([Number.NaN, Infinity, -Infinity])("show %d in its own column's mean only", (bad) => {
    for (let k = 0; k < 15; k++) {
      const A = random(5, 3);
      A.data[k] = bad;
      expect([...centreColumns(A).mean].map(Number.isFinite)).toEqual([0, 1, 2].map((j) => j !== k % 3));
    }
  });

  test("refuse sizes that do not match", () => {
    const [A, x] = [toDense(Matrix.eye(2)), vector(3)];
    const calls = {
      "dot: b": () => dot([1], x),
      "multiply: x has length 3. Give it length 2.": () => multiply(A, x),
      "multiplyTransposed: y": () => multiplyTransposed(A, x),
      "gram: weights": () => gram(A, x),
      "gram: A.data": () => gram({ ...A, rows: 3 }),
      "cholesky: shift": () => cholesky(A, x),
      "cholesky: A is 2 × 3": () => cholesky(zeros(2, 3)),
      "solve: b": () => cholesky(A).solve(x),
      "solveLower: b": () => cholesky(A).solveLower(x),
      memory: () => gram(zeros(1, 1e6)),
    };
    for (const [message, call] of Object.entries(calls)) {
      expect(call).toThrow(InputError);
      expect(call).toThrow(message);
    }
  });
});
