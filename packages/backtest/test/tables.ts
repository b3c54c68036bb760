import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { expect } from "vitest";

export function randomOf(seed) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  return () => uniformFloat64(generator);
}

export function datesOf(periods) {
  return Array.from({ length: periods }, (_, t) => new Date(Date.UTC(2000, t + 1, 0)).toISOString().slice(0, 10));
}

export function tableOf(returns) {
  return {
    assets: returns[0].map((_, i) => "ABCDEFGHIJ"[i]),
    returns,
    dates: datesOf(returns.length),
    periodsPerYear: 12,
  };
}

/** Monthly returns with a common factor, where every other asset crashes now and then. */
export function synthetic(periods = 60, assets = 5, seed = 1) {
  const random = randomOf(seed);
  const row = () => {
    const market = 0.06 * (random() - 0.45);
    const crash = (i) => (i % 2) * (random() < 0.1 ? -0.15 : 0.02);
    return Array.from({ length: assets }, (_, i) => market + 0.1 * (random() - 0.47) + crash(i));
  };
  return tableOf(Array.from({ length: periods }, row));
}

/** The table with no returns for one asset in the rows `first` to `last`. */
export function without(table, asset, first, last = Infinity) {
  const gone = (t, i) => table.assets[i] === asset && t >= first && t <= last;
  return { ...table, returns: table.returns.map((row, t) => row.map((cell, i) => (gone(t, i) ? NaN : cell))) };
}

export const close = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const distance = (a, b) => total(a.map((value, i) => Math.abs(value - b[i])));
