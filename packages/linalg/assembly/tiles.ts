// A panel holds four rows of a matrix, column after column, so that four of its columns make one contiguous 4 × 4 tile.
// A triangle holds the panels of a lower triangle one after another, each as far as its diagonal tile.
// Addresses and sizes are in bytes.

export const CELL: usize = 8;
export const PAIR: usize = 16;
/** One column of a panel. */
export const QUAD: usize = 32;
export const TILE: usize = 128;

export function tileAt(triangle: usize, panel: usize, column: usize): usize {
  return triangle + ((panel * (panel + 1)) / 2 + column) * TILE;
}

/** The address of the cell (row, 0). The row's further cells follow a QUAD apart. */
export function rowAt(triangle: usize, row: usize): usize {
  return tileAt(triangle, row / 4, 0) + (row % 4) * CELL;
}

/**
 * tile −= a bᵀ over the first `depth` columns of the panels a and b: nearly all the work of Gram and Cholesky.
 * Eight sums hide the latency of an addition, and with their operands fit the vector registers of x64.
 */
export function subtractProduct(tile: usize, a: usize, b: usize, depth: usize): void {
  let top0 = v128.load(tile, 0);
  let low0 = v128.load(tile, 16);
  let top1 = v128.load(tile, 32);
  let low1 = v128.load(tile, 48);
  let top2 = v128.load(tile, 64);
  let low2 = v128.load(tile, 80);
  let top3 = v128.load(tile, 96);
  let low3 = v128.load(tile, 112);
  for (const end = a + depth * QUAD; a < end; a += QUAD, b += QUAD) {
    const top = v128.load(a, 0);
    const low = v128.load(a, 16);
    const b0 = v128.load64_splat(b, 0);
    top0 = f64x2.sub(top0, f64x2.mul(top, b0));
    low0 = f64x2.sub(low0, f64x2.mul(low, b0));
    const b1 = v128.load64_splat(b, 8);
    top1 = f64x2.sub(top1, f64x2.mul(top, b1));
    low1 = f64x2.sub(low1, f64x2.mul(low, b1));
    const b2 = v128.load64_splat(b, 16);
    top2 = f64x2.sub(top2, f64x2.mul(top, b2));
    low2 = f64x2.sub(low2, f64x2.mul(low, b2));
    const b3 = v128.load64_splat(b, 24);
    top3 = f64x2.sub(top3, f64x2.mul(top, b3));
    low3 = f64x2.sub(low3, f64x2.mul(low, b3));
  }
  v128.store(tile, top0, 0);
  v128.store(tile, low0, 16);
  v128.store(tile, top1, 32);
  v128.store(tile, low1, 48);
  v128.store(tile, top2, 64);
  v128.store(tile, low2, 80);
  v128.store(tile, top3, 96);
  v128.store(tile, low3, 112);
}
