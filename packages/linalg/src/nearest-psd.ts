import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { type MatrixInput, toDense } from "./input.ts";
import type { DenseMatrix } from "./matrix.ts";
import { gram } from "./products.ts";

export function nearestPsd(input: MatrixInput): DenseMatrix {
  const { rows: n, data } = toDense(input);
  const A = Matrix.from1DArray(n, n, data);
  const evd = new EigenvalueDecomposition(A.transpose().add(A).div(2), { assumeSymmetric: true });
  const vectors = Float64Array.from(evd.eigenvectorMatrix.transpose().to1DArray());
  return gram(
    { rows: n, columns: n, data: vectors },
    Float64Array.from(evd.realEigenvalues, (d) => Math.max(d, 0)),
  );
}
