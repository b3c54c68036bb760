import fc from "fast-check";
import { Matrix, QrDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { nearestPsd, toDense, zeros } from "../src/index.ts";
import { expectClose, oracle, random } from "./support.ts";

test.each([1, 1e-12, 1e-290, 1e290])("clips a known spectrum at scale %d", (scale) => {
  const spectra = fc.array(fc.integer({ min: -3, max: 3 }), { maxLength: 30, size: "max" });
  const property = fc.property(spectra, fc.integer(), (others, seed) => {
    const spectrum = [1, ...others];
    const U = new QrDecomposition(oracle(random(spectrum.length, spectrum.length, seed))).orthogonalMatrix;
    const withSpectrum = (values) => U.mmul(Matrix.diag(values)).mmul(U.transpose()).mul(scale);
    expectClose(nearestPsd(withSpectrum(spectrum)).data, withSpectrum(spectrum.map((value) => Math.max(value, 0))));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([2, 30, 75, 150])("keeps a matrix of rank one and size %i", (n) => {
  expectClose(nearestPsd(Matrix.ones(n, n)).data, Matrix.ones(n, n), 1e-12);
});

test("projects the symmetric part", () => {
  expectClose(
    nearestPsd([
      [1, 4],
      [0, 1],
    ]).data,
    Matrix.ones(2, 2).mul(1.5),
  );
});

test("returns a definite matrix exactly, as a copy", () => {
  const A = toDense([
    [2, 0.1],
    [0.1, 3],
  ]);
  expect(nearestPsd(A)).toEqual(A);
  expect(nearestPsd(A).data).not.toBe(A.data);
});

test("takes zero, empty and negative definite matrices to zero", () => {
  expect(nearestPsd(zeros(3, 3))).toEqual(zeros(3, 3));
  expect(nearestPsd([])).toEqual(zeros(0, 0));
  expect(nearestPsd(Matrix.diag([-1, -2]))).toEqual(zeros(2, 2));
});

test("refuses a matrix that is not square or not finite", () => {
  expect(() => nearestPsd([[1, 2]])).toThrow("1 × 2");
  expect(() =>
    nearestPsd([
      [1, 2],
      [Number.NaN, 1],
    ]),
  ).toThrow("A[1][0] is NaN");
});
