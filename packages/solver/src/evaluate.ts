import { type DenseMatrix, dot, multiply } from "@mvsk/linalg";
import type { ConvexFunction } from "./program.ts";

type Quadratic = DenseMatrix | Float64Array;

export function evaluate({ linear, quadratic, absolute }: ConvexFunction, x: Float64Array): number {
  const distance = absolute?.weights.reduce((sum, weight, i) => sum + weight * Math.abs(x[i] - absolute.centre[i]), 0);
  return dot(linear, x) + (quadratic ? dot(x, times(quadratic, x)) / 2 : 0) + (distance ?? 0);
}

/** The gradient without the ℓ₁ term. */
export function smoothGradient({ linear, quadratic }: ConvexFunction, x: Float64Array): Float64Array {
  return quadratic ? times(quadratic, x).map((value, i) => value + linear[i]) : linear.slice();
}

export function cellOf(quadratic: Quadratic, i: number, j: number): number {
  if ("data" in quadratic) return quadratic.data[i * quadratic.columns + j];
  return i === j ? quadratic[i] : 0;
}

function times(quadratic: Quadratic, x: Float64Array): Float64Array {
  return "data" in quadratic ? multiply(quadratic, x) : quadratic.map((value, i) => value * x[i]);
}
