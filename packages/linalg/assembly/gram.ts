import { CELL, QUAD, rowAt, subtractProduct, TILE, tileAt } from "./tiles";

/** So many weighted panels stay in the cache while the plain ones pass by. */
const BAND: usize = 4;

/** triangle += Aᵀ diag(weights) A for a block A of `depth` rows. `work` has room for A in panels, twice. */
export function addGram(A: usize, depth: usize, n: usize, weights: usize, work: usize, triangle: usize): void {
  const panels = (n + 3) / 4;
  const size = depth * QUAD;
  const weighted = work + panels * size;
  for (let first: usize = 0; first < panels; first += BAND) {
    const end = min(first + BAND, panels);
    for (let i = first; i < end; i++) {
      pack(A + i * QUAD, depth, n, weights, work + i * size, weighted + (i - first) * size);
    }
    for (let j: usize = 0; j < end; j++) {
      for (let i = max(first, j); i < end; i++) {
        subtractProduct(tileAt(triangle, i, j), weighted + (i - first) * size, work + j * size, depth);
      }
    }
  }
}

/** Four columns of A as a panel of Aᵀ, plain and times −weights. What is read past a row's end meets only padding. */
function pack(A: usize, depth: usize, n: usize, weights: usize, plain: usize, weighted: usize): void {
  for (let t: usize = 0; t < depth; t++, A += n * CELL) {
    const weight = f64x2.neg(v128.load64_splat(weights + t * CELL));
    const top = v128.load(A, 0);
    const low = v128.load(A, 16);
    v128.store(plain + t * QUAD, top, 0);
    v128.store(plain + t * QUAD, low, 16);
    v128.store(weighted + t * QUAD, f64x2.mul(top, weight), 0);
    v128.store(weighted + t * QUAD, f64x2.mul(low, weight), 16);
  }
}

/** Writes `count` whole rows, from `first` on, of the symmetric matrix whose lower half is `triangle`. */
export function unpackSymmetric(out: usize, first: usize, count: usize, n: usize, triangle: usize): void {
  for (let i = first; i < first + count; i++, out += n * CELL) {
    // Right of the diagonal, row i mirrors column i. The next row overwrites what runs past the end.
    let source = tileAt(triangle, i / 4, 0) + i * QUAD;
    for (let panel = i / 4; panel * 4 < n; panel++, source += panel * TILE) {
      v128.store(out + panel * QUAD, v128.load(source, 0), 0);
      v128.store(out + panel * QUAD, v128.load(source, 16), 16);
    }
    const row = rowAt(triangle, i);
    for (let j: usize = 0; j < i; j++) store<f64>(out + j * CELL, load<f64>(row + j * QUAD));
  }
}
