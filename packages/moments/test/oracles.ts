import { Matrix, SingularValueDecomposition, solve } from "ml-matrix";
import { discreteTensors, inner, range, sum, tensorsFrom } from "./support.ts";

/** Every combination of one period for the factors and one for each residual: T^(N + 1) outcomes. */
export function enumeratedFactorTensors(returns, factors, probabilities, correction) {
  const design = new Matrix(factors.map((row) => [1, ...row]));
  const root = Matrix.diag(probabilities.map(Math.sqrt));
  const fitted = design.mmul(solve(root.mmul(design), root.mmul(new Matrix(returns)))).to2DArray();
  let outcomes = fitted.map((row, t) => ({ row, p: probabilities[t] }));
  for (const i of range(returns[0].length)) {
    outcomes = outcomes.flatMap(({ row, p }) =>
      probabilities.map((q, t) => ({ row: row.with(i, row[i] + returns[t][i] - fitted[t][i]), p: p * q })),
    );
  }
  return discreteTensors(
    outcomes.map(({ row }) => row),
    outcomes.map(({ p }) => p),
    correction,
  );
}

/** By a full singular value decomposition. */
export function componentReturns(returns, count, probabilities = returns.map(() => 1 / returns.length)) {
  const table = new Matrix(returns);
  const centred = table.subRowVector(Matrix.rowVector(probabilities).mmul(table));
  const weighted = centred.clone().mulColumnVector(probabilities.map(Math.sqrt));
  const directions = new SingularValueDecomposition(weighted, { autoTranspose: true }).rightSingularVectors;
  return centred.mmul(directions.subMatrixColumn(range(count))).to2DArray();
}

/** The inverse gamma (ν/2, ν/2) on a fine grid in log τ. */
function tauGrid(nu) {
  const taus = range(1400).map((k) => Math.exp(-6 + k * 0.05));
  const heights = taus.map((tau) => Math.exp((-nu / 2) * (Math.log(tau) + 1 / tau - 1)));
  const total = sum(heights);
  return { taus, masses: heights.map((height) => height / total) };
}

/** Given τ the returns are normal, with co-moments by Isserlis's theorem. Then τ is integrated out numerically. */
export function skewTTensors({ degreesOfFreedom, location, skew, scatter }) {
  const { taus, masses } = tauGrid(degreesOfFreedom);
  const meanTau = inner(masses, taus);
  const normal = ([i, ...rest], tau) =>
    i === undefined
      ? 1
      : skew[i] * (tau - meanTau) * normal(rest, tau) +
        sum(rest.map((j, k) => tau * scatter[i][j] * normal(rest.toSpliced(k, 1), tau)));
  const mean = Array.from(location, (entry, i) => entry + meanTau * skew[i]);
  return tensorsFrom(mean, (indices) =>
    inner(
      masses,
      taus.map((tau) => normal(indices, tau)),
    ),
  );
}

/** The normal density, averaged over the grid of τ. */
export function skewTLogLikelihood(returns, { degreesOfFreedom, location, skew, scatter }) {
  const { taus, masses } = tauGrid(degreesOfFreedom);
  const { diagonal } = new SingularValueDecomposition(new Matrix(scatter));
  const constant = -sum(diagonal.map((value) => Math.log(2 * Math.PI * value))) / 2;
  const deviations = [[...skew], ...returns.map((row) => row.map((x, i) => x - location[i]))];
  const solved = solve(new Matrix(scatter), new Matrix(deviations).transpose()).transpose().to2DArray();
  const psi = inner(skew, solved[0]);
  const logDensity = (t) => {
    const [distance, cross] = [inner(deviations[t], solved[t]), inner(deviations[t], solved[0])];
    const logs = taus.map((tau) => cross - (distance / tau + psi * tau + skew.length * Math.log(tau)) / 2);
    const peak = Math.max(...logs);
    return (
      constant +
      peak +
      Math.log(
        inner(
          masses,
          logs.map((log) => Math.exp(log - peak)),
        ),
      )
    );
  };
  return sum(returns.map((_, t) => logDensity(t + 1)));
}
