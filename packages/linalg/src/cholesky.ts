import { kernels } from "./engine.ts";
import type { Cholesky } from "./kernels.ts";
import type { DenseMatrix } from "./matrix.ts";
import { checkData, checkLength, checkSquare } from "./sizes.ts";

/** Factors A + diag(shift) from its lower triangle. Undefined where that is not finite and positive definite. */
export function cholesky(A: DenseMatrix, shift?: Float64Array): Cholesky | undefined {
  const n = A.rows;
  checkData("cholesky: A", A);
  checkSquare("cholesky: A", A);
  if (shift) checkLength("cholesky: shift", shift, n);
  const factor = kernels().cholesky(A, shift);
  if (!factor) return undefined;
  return {
    solve(b) {
      checkLength("solve: b", b, n);
      return factor.solve(b);
    },
    solveLower(b) {
      checkLength("solveLower: b", b, n);
      return factor.solveLower(b);
    },
  };
}
