import type { Problem } from "../engine/problem.ts";
import { type Rule, regionOf } from "../engine/region.ts";

export interface Limits {
  readonly maxAssets: number;
  readonly minPosition: number;
}

/** What a branch has settled about an asset. `held` counts it towards `maxAssets`, with either sign. */
export const OPEN = 0;
export const OUT = 1;
export const HELD = 2;
export const LONG = 3;
export const SHORT = 4;

/** The convex relaxation of a node: its choices as bounds, and the open assets free of both limits. */
export function relaxation(problem: Problem, choices: Uint8Array, { maxAssets, minPosition }: Limits): Problem {
  const n = choices.length;
  const { rules, ...region } = problem.region;
  const [lower, upper] = [region.lower.slice(), region.upper.slice()];
  const room = maxAssets - choices.reduce((taken, choice) => taken + Number(choice >= HELD), 0);
  const shares = new Float64Array(n);
  let reachable = 0;
  for (let i = 0; i < n; i++) {
    const out = choices[i] === OUT || (choices[i] === OPEN && room <= 0);
    if (out || choices[i] === LONG) lower[i] = Math.max(lower[i], out ? 0 : minPosition);
    if (out || choices[i] === SHORT) upper[i] = Math.min(upper[i], out ? 0 : -minPosition);
    const size = Math.max(upper[i], -lower[i]);
    if (choices[i] === OPEN && size > 0) shares[i] = 1 / size;
    reachable = Math.max(reachable, shares[i]);
  }
  // Each open asset uses at least |w|/cap of a place. Where caps are loose, the row could never bind.
  const gross = rules[0]?.constraint === "leverage" ? (rules[0].row?.max ?? 1) : Infinity;
  const centre = new Float64Array(n);
  const places = lower.every((bound) => bound >= 0)
    ? { linear: shares }
    : { linear: centre, absolute: { weights: shares, centre } };
  const row = reachable * gross > room && room > 0 && Number.isFinite(room) ? { ...places, max: room } : undefined;
  const branch: Rule = { constraint: "maxAssets", text: "", lower, upper, row };
  return { ...problem, region: regionOf(n, [...rules, branch]) };
}

/** Assets whose own bounds leave them no choice. */
export function forcedChoices({ region: { lower, upper } }: Problem, { minPosition }: Limits): Uint8Array {
  return Uint8Array.from(lower, (_, i) => {
    if (lower[i] > 0 || upper[i] < 0) return lower[i] > 0 ? LONG : SHORT;
    return Math.max(upper[i], -lower[i]) < minPosition ? OUT : OPEN;
  });
}
