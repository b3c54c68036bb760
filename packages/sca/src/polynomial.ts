/** Coefficients, from the constant up. */
type Polynomial = readonly number[];

/** Halvings that take an interval in [0, 1] down to rounding error. */
const BISECTIONS = 60;

/** The polynomial through the given points, by Newton's divided differences. */
export function interpolate(nodes: readonly number[], values: readonly number[]): Polynomial {
  const differences = [...values];
  for (let order = 1; order < nodes.length; order++) {
    for (let i = nodes.length - 1; i >= order; i--) {
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
    }
  }
  let p: number[] = [];
  for (let i = nodes.length - 1; i >= 0; i--)
    p = [differences[i], ...p].map((shifted, k) => shifted - nodes[i] * (p[k] ?? 0));
  return p;
}

/** The global minimum on [0, 1]. */
export function minimizePolynomial(p: Polynomial): { at: number; value: number } {
  const at = [0, ...roots(derivative(p))].reduce((best, t) => (valueAt(p, t) < valueAt(p, best) ? t : best), 1);
  return { at, value: valueAt(p, at) };
}

/** The sign changes in [0, 1]: at most one lies between two roots of the derivative. */
function roots(p: Polynomial): number[] {
  if (p.length < 2) return [];
  const ends = [0, ...roots(derivative(p)), 1];
  return ends.slice(1).flatMap((end, i) => {
    let [low, high] = [ends[i], end];
    const rising = valueAt(p, high) > 0;
    if (valueAt(p, low) > 0 === rising) return [];
    for (let halving = 0; halving < BISECTIONS; halving++) {
      const middle = (low + high) / 2;
      if (valueAt(p, middle) > 0 === rising) high = middle;
      else low = middle;
    }
    return [high];
  });
}

function derivative(p: Polynomial): Polynomial {
  return p.slice(1).map((coefficient, k) => (k + 1) * coefficient);
}

function valueAt(p: Polynomial, t: number): number {
  return p.reduceRight((sum, coefficient) => sum * t + coefficient, 0);
}
