import { type DenseMatrix, zeros } from "@mvsk/linalg";
import type { Constraint } from "./program.ts";

/** The same function with more variables, which enter linearly with these coefficients. */
export function widen<F extends Constraint>(f: F, coefficients: readonly number[]): F {
  const n = f.linear.length;
  const size = n + coefficients.length;
  const pad = (values: Float64Array): Float64Array => {
    const padded = new Float64Array(size);
    padded.set(values);
    return padded;
  };
  const padMatrix = ({ data }: DenseMatrix): DenseMatrix => {
    const padded = zeros(size, size);
    for (let i = 0; i < n; i++) padded.data.set(data.subarray(i * n, (i + 1) * n), i * size);
    return padded;
  };
  const { quadratic, absolute } = f;
  const linear = pad(f.linear);
  linear.set(coefficients, n);
  return {
    ...f,
    linear,
    quadratic: quadratic && (quadratic instanceof Float64Array ? pad(quadratic) : padMatrix(quadratic)),
    absolute: absolute && { weights: pad(absolute.weights), centre: pad(absolute.centre) },
  };
}
