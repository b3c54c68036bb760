// The factor L replaces the triangle, with the reciprocal of each diagonal cell in that cell's place.
// The last panel may have rows past n. They start as zeros and never reach a real row.
import { CELL, PAIR, QUAD, rowAt, subtractProduct, tileAt } from "./tiles";

/** So many panels stay in the second-level cache while the finished ones pass by. */
const BAND: usize = 8;

/** Copies the lower half of `count` rows, from `first` on, into a triangle of zeros, and shifts the diagonal. */
export function packLower(A: usize, first: usize, count: usize, n: usize, shift: usize, triangle: usize): void {
  for (let i = first; i < first + count; i++, A += n * CELL) {
    const row = rowAt(triangle, i);
    for (let j: usize = 0; j < i; j++) store<f64>(row + j * QUAD, load<f64>(A + j * CELL));
    store<f64>(row + i * QUAD, load<f64>(A + i * CELL) + load<f64>(shift + i * CELL));
  }
}

/** Left-looking by tiles: Lᵢⱼ = (Aᵢⱼ − Σₖ Lᵢₖ Lⱼₖᵀ) Lⱼⱼ⁻ᵀ. False where a pivot is not positive and finite. */
export function factor(triangle: usize, n: usize): bool {
  const panels = (n + 3) / 4;
  for (let first: usize = 0; first < panels; first += BAND) {
    const end = min(first + BAND, panels);
    for (let j: usize = 0; j < end; j++) {
      for (let i = max(first, j); i < end; i++) {
        const tile = tileAt(triangle, i, j);
        subtractProduct(tile, tileAt(triangle, i, 0), tileAt(triangle, j, 0), 4 * j);
        if (i > j) {
          divideTile(tile, tileAt(triangle, j, j));
          divideTile(tile + PAIR, tileAt(triangle, j, j));
        } else if (!factorTile(tile, min(4, n - 4 * j))) return false;
      }
    }
  }
  return true;
}

function cell(tile: usize, row: usize, column: usize): f64 {
  return load<f64>(tile + row * CELL + column * QUAD);
}

function factorTile(tile: usize, size: usize): bool {
  for (let j: usize = 0; j < size; j++) {
    for (let i = j; i < size; i++) {
      let rest = cell(tile, i, j);
      for (let k: usize = 0; k < j; k++) rest -= cell(tile, i, k) * cell(tile, j, k);
      if (i === j && !(rest > 0 && rest < Infinity)) return false;
      store<f64>(tile + i * CELL + j * QUAD, i === j ? 1 / sqrt(rest) : rest * cell(tile, j, j));
    }
  }
  return true;
}

function times(pair: v128, tile: usize, row: usize, column: usize): v128 {
  return f64x2.mul(pair, v128.load64_splat(tile + row * CELL + column * QUAD));
}

/** Multiplies two rows of a tile by D⁻ᵀ, for a factored diagonal tile D. */
function divideTile(rows: usize, D: usize): void {
  const x0 = times(v128.load(rows, 0), D, 0, 0);
  const x1 = times(f64x2.sub(v128.load(rows, 32), times(x0, D, 1, 0)), D, 1, 1);
  const known2 = f64x2.add(times(x0, D, 2, 0), times(x1, D, 2, 1));
  const x2 = times(f64x2.sub(v128.load(rows, 64), known2), D, 2, 2);
  const known3 = f64x2.add(f64x2.add(times(x0, D, 3, 0), times(x1, D, 3, 1)), times(x2, D, 3, 2));
  v128.store(rows, x0, 0);
  v128.store(rows, x1, 32);
  v128.store(rows, x2, 64);
  v128.store(rows, times(f64x2.sub(v128.load(rows, 96), known3), D, 3, 3), 96);
}

/** x ← L⁻¹x, where x has room for whole panels. */
export function solveLower(triangle: usize, n: usize, x: usize): void {
  for (let first: usize = 0; first < n; first += 4) {
    const panel = rowAt(triangle, first);
    let top = v128.load(x + first * CELL, 0);
    let low = v128.load(x + first * CELL, 16);
    for (let k: usize = 0; k < first; k++) {
      const known = v128.load64_splat(x + k * CELL);
      top = f64x2.sub(top, f64x2.mul(v128.load(panel + k * QUAD, 0), known));
      low = f64x2.sub(low, f64x2.mul(v128.load(panel + k * QUAD, 16), known));
    }
    v128.store(x + first * CELL, top, 0);
    v128.store(x + first * CELL, low, 16);
    for (let i = first; i < min(first + 4, n); i++) {
      let rest = load<f64>(x + i * CELL);
      for (let k = first; k < i; k++) rest -= cell(panel, i - first, k) * load<f64>(x + k * CELL);
      store<f64>(x + i * CELL, rest * cell(panel, i - first, i));
    }
  }
}

/** x ← L⁻ᵀx, where x has room for whole panels. */
export function solveUpper(triangle: usize, n: usize, x: usize): void {
  for (let i = n; i % 4 !== 0; i++) store<f64>(x + i * CELL, 0);
  for (let end = n; end > 0; end = (end - 1) & ~3) {
    const first = (end - 1) & ~3;
    const panel = rowAt(triangle, first);
    for (let i = end; i-- > first; ) {
      let rest = load<f64>(x + i * CELL);
      for (let k = i + 1; k < end; k++) rest -= cell(panel, k - first, i) * load<f64>(x + k * CELL);
      store<f64>(x + i * CELL, rest * cell(panel, i - first, i));
    }
    const top = v128.load(x + first * CELL, 0);
    const low = v128.load(x + first * CELL, 16);
    for (let k: usize = 0; k < first; k++) {
      const column = panel + k * QUAD;
      const sum = f64x2.add(f64x2.mul(v128.load(column, 0), top), f64x2.mul(v128.load(column, 16), low));
      store<f64>(x + k * CELL, load<f64>(x + k * CELL) - f64x2.extract_lane(sum, 0) - f64x2.extract_lane(sum, 1));
    }
  }
}
