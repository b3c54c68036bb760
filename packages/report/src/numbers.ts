export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The least and greatest of the values that are finite. */
export function extent(values: Iterable<number>): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
  }
  return [least, greatest];
}

/** The indices of the values that are not 0, the largest in size first. */
export function bySize(values: readonly number[]): number[] {
  return [...values.keys()].filter((i) => values[i] !== 0).sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]));
}

/** The mean loss in the worst `share` of the returns, which are sorted. The period on the edge counts in part. */
export function expectedShortfall(sorted: Float64Array, share: number): number {
  const size = share * sorted.length;
  return -sorted.subarray(0, Math.ceil(size)).reduce((total, r, t) => total + Math.min(1, size - t) * r, 0) / size;
}

/** How far wealth lies below its peak so far, from 0 to −1. */
export function drawdowns(wealth: readonly number[]): number[] {
  let peak = 0;
  return wealth.map((value) => {
    peak = Math.max(peak, value);
    return value / peak - 1;
  });
}
