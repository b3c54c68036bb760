import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { expect, vi } from "vitest";

/** A fresh copy of the package that has chosen its kernels with this in the place of `WebAssembly`. */
export async function loadWith(webAssembly) {
  vi.resetModules();
  vi.stubGlobal("WebAssembly", webAssembly);
  const linalg = await import("../src/index.ts");
  const { kernels } = await import("../src/engine.ts");
  const name = kernels() === (await import("../src/simd.ts")).simd ? "simd" : "plain";
  vi.unstubAllGlobals();
  return { name, linalg };
}

export const engines = [await loadWith(WebAssembly), await loadWith(undefined)];

/** Cells between −1 and 1. */
export function random(rows, columns, seed = 1) {
  const [cells] = fc.sample(fc.infiniteStream(fc.noBias(fc.integer())), { seed, numRuns: 1 });
  return { rows, columns, data: new Float64Array(rows * columns).map(() => cells.next().value / 2 ** 31) };
}

export const oracle = ({ rows, columns, data }) => Matrix.from1DArray(rows, columns, data);

/** Every cell agrees, to within `tolerance` of the largest. */
export function expectClose(actual, expected, tolerance = 1e-13) {
  const cells = expected.to1DArray();
  expect(actual.length).toBe(cells.length);
  const error = cells.reduce((worst, cell, k) => Math.max(worst, Math.abs(cell - actual[k])), 0);
  expect(error).toBeLessThanOrEqual(tolerance * Matrix.abs(expected).max());
}
