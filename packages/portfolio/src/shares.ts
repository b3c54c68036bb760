import { InputError } from "@mvsk/linalg";
import { assetsOf, show } from "./assets.ts";
import { total } from "./engine/matrices.ts";
import type { PerAsset, Weights } from "./options.ts";
import type { Result } from "./result.ts";

/** Enough to pin a scale between 0 and 2 to its last bit. */
const BISECTIONS = 60;
/** Up to here a count of shares, and one more, are exact. */
const MAX_SHARES = 1e15;
/** Weights that moved further than this in all are another portfolio, and worth a warning. */
const FAR = 0.05;
const OPTIONS = ["capital", "prices", "holdings", "costRate"];

export interface SharesOptions {
  /** All that there is: the value of the current holdings, plus cash. */
  readonly capital: number;
  /** Of one share. Needed for every asset that is held, before or after. */
  readonly prices: PerAsset;
  /** The current weights, each taken to the nearest whole share. The rest is cash. Default: all cash. */
  readonly holdings?: Weights;
  /** What trading costs, as a share of the amount traded. Default 0. */
  readonly costRate?: number | PerAsset;
}

/** Arrays are in the order of the assets. */
export interface Shares {
  /** Whole numbers, negative for a short position. */
  readonly shares: number[];
  /** The shares to buy, or where negative to sell. */
  readonly trades: number[];
  /** The value of each position over the capital. */
  readonly weights: number[];
  /** What the trades cost, beside the price of the shares. */
  readonly costs: number;
  /** What is left after shares and costs, the proceeds of short sales included. Never negative. */
  readonly cash: number;
  /** How far rounding and costs moved the weights: the sum of the absolute differences. */
  readonly distance: number;
  readonly warnings: string[];
}

/** One asset, counted in shares. */
interface Position {
  readonly price: number;
  readonly rate: number;
  readonly held: number;
  readonly wanted: number;
}

/** Turns a portfolio into whole shares that the capital pays for. An asset keeps its side, or is left out. */
export function wholeShares(portfolio: Pick<Result, "assets" | "weights">, options: SharesOptions): Shares {
  const warnings: string[] = [];
  const positions = positionsOf(portfolio, options, (message) => warnings.push(message));
  const { capital } = options;
  const cashAfter = (counts: readonly number[]): number =>
    capital - total(positions.map((position, i) => outlay(position, counts[i])));

  const shares = largestAffordable(positions, cashAfter);
  topUp(positions, shares, cashAfter);

  const weights = positions.map(({ price }, i) => (shares[i] * price) / capital);
  const lost = positions.filter(({ wanted }, i) => wanted !== 0 && shares[i] === 0).length;
  if (lost > 0) warnings.push(`A capital of ${show(capital, 15)} leaves no whole share for ${lost} of the positions.`);
  const distance = total(weights.map((weight, i) => Math.abs(weight - portfolio.weights[i])));
  if (distance > FAR) warnings.push(`Whole shares miss the weights by ${show(100 * distance, 3)}% in all.`);
  return {
    shares,
    trades: positions.map(({ held }, i) => shares[i] - held),
    weights,
    costs: total(positions.map((position, i) => fee(position, shares[i]))),
    cash: cashAfter(shares),
    distance,
    warnings,
  };
}

function largestAffordable(positions: readonly Position[], cashAfter: (counts: number[]) => number): number[] {
  const at = (scale: number): number[] => positions.map((position) => scaled(position, scale));
  if (cashAfter(at(2)) >= 0) return at(2);
  if (cashAfter(at(0)) < 0) throw new InputError("The trading costs exceed the capital. Check costRate.");
  let [low, high] = [0, 2];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (cashAfter(at(middle)) >= 0) low = middle;
    else high = middle;
  }
  return at(low);
}

/**
 * From 2 down to 1 the scale trims purchases, so that paying the costs adds no trade. Below 1 it also sells what is held.
 * Long positions round down, but not below the shares held where those are the nearest.
 */
function scaled({ held, wanted }: Position, scale: number): number {
  if (wanted <= 0) return nearest(wanted);
  const aim = nearest(wanted) === held ? held : wanted;
  const kept = Math.min(aim, Math.max(held, 0));
  return Math.floor(scale < 1 ? scale * kept : kept + (scale - 1) * (aim - kept));
}

/** Adds one share where that comes nearer and the cash allows it, those that lack most money first. */
function topUp(positions: readonly Position[], shares: number[], cashAfter: (counts: number[]) => number): void {
  const lack = (i: number): number => (positions[i].wanted - shares[i]) * positions[i].price;
  const queue = [...positions.keys()].filter((i) => shares[i] < nearest(positions[i].wanted));
  queue.sort((a, b) => lack(b) - lack(a));
  const added: number[] = [];
  let cash = cashAfter(shares);
  for (const i of queue) {
    const price = outlay(positions[i], shares[i] + 1) - outlay(positions[i], shares[i]);
    if (price > cash) continue;
    cash -= price;
    shares[i]++;
    added.push(i);
  }
  // The running total may be off in its last bit.
  for (const i of added.reverse()) {
    if (cashAfter(shares) >= 0) return;
    shares[i]--;
  }
}

function positionsOf(
  { assets, weights }: Pick<Result, "assets" | "weights">,
  options: SharesOptions,
  warn: (message: string) => void,
): Position[] {
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined) throw InputError.unknown("option", unknown, OPTIONS);
  const { capital, holdings, costRate = 0 } = options;
  if (!(Number.isFinite(capital) && capital > 0)) throw new InputError(`capital must be above 0, but is ${capital}.`);
  if (!options.prices) throw new InputError("prices is missing. Give the price of one share of each asset.");
  const byName = assetsOf({ assets }, warn);
  const targets = byName.weights(weights, "the portfolio");
  const current = holdings === undefined ? undefined : byName.weights(holdings, "holdings", "cash");
  const prices = byName.numbers(options.prices, "prices", Number.NaN);
  const rates = byName.numbers(costRate, "costRate");

  return assets.map((asset, i) => {
    const [price, rate, before] = [prices[i], rates[i], current?.[i] ?? 0];
    if (targets[i] === 0 && before === 0) return { price: 0, rate: 0, held: 0, wanted: 0 };
    if (!(Number.isFinite(price) && price > 0)) throw new InputError(`${asset} has no price above 0. Give it one.`);
    if (!(rate >= 0 && rate < 1)) throw new InputError(`costRate must be from 0 to below 1, but is ${rate}.`);
    const [held, wanted] = [nearest((before * capital) / price), (targets[i] * capital) / price];
    if (Math.max(Math.abs(held), Math.abs(wanted)) <= MAX_SHARES) return { price, rate, held, wanted };
    throw new InputError(`The capital buys more shares of ${asset} than can be counted exactly. Give less.`);
  });
}

function fee({ price, rate, held }: Position, count: number): number {
  return rate * Math.abs(count - held) * price;
}

function outlay(position: Position, count: number): number {
  return count * position.price + fee(position, count);
}

/** Adding 0 turns −0 into 0. */
function nearest(count: number): number {
  return Math.round(count) + 0;
}
