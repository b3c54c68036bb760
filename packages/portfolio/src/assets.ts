import { InputError } from "@mvsk/linalg";
import type { MomentModel } from "@mvsk/moments";
import type { PerAsset, Weights } from "./options.ts";

/** Weights written with six decimals may miss a total of 1 by this. They are rescaled. */
const ROUNDED_TOTAL = 1e-4;
/** Closer totals are floating-point error, and not worth a word. */
const EXACT_TOTAL = 1e-12;

/** Matches the user's names to the model's assets. `place` is the option being read, for messages. */
export interface Assets<Model = MomentModel> {
  readonly model: Model;
  indexOf(name: string, place: string): number;
  /** An asset left out gets `missing`. */
  numbers(given: number | PerAsset, place: string, missing?: number): Float64Array;
  /** A portfolio. Only with `cash` may its total be below 1. */
  weights(given: Weights, place: string, cash?: "cash"): Float64Array;
}

export function assetsOf<Model extends Pick<MomentModel, "assets">>(
  model: Model,
  warn: (message: string) => void,
): Assets<Model> {
  const { assets } = model;
  let positions: Map<string, number> | undefined;

  function indexOf(name: string, place: string): number {
    positions ??= new Map(assets.map((asset, i) => [asset, i]));
    const index = positions.get(name);
    if (index === undefined) throw InputError.unknown(`asset in ${place}`, name, assets);
    return index;
  }

  function numbers(given: number | PerAsset, place: string, missing = 0): Float64Array {
    const values = new Float64Array(assets.length).fill(typeof given === "number" ? given : missing);
    if (typeof given === "number") return values;
    if (Array.isArray(given) || ArrayBuffer.isView(given)) {
      if (given.length !== assets.length) {
        throw new InputError(
          `${place} has ${given.length} numbers for ${assets.length} assets. Give one each, or name them.`,
        );
      }
      values.set(given);
      return values;
    }
    if (given instanceof Map) throw new InputError(`${place} is a Map. Pass Object.fromEntries(map).`);
    for (const [name, value] of Object.entries(given)) {
      if (!Number.isFinite(value)) throw new InputError(`${place}.${name} must be a number, but is ${value}.`);
      values[indexOf(name, place)] = value;
    }
    return values;
  }

  function weights(given: Weights, place: string, cash?: "cash"): Float64Array {
    const values = numbers(given === "equal" ? 1 / assets.length : given, place);
    const total = values.reduce((sum, value) => sum + value, 0);
    const miss = Math.abs(total - 1);
    if (miss <= EXACT_TOTAL) return values;
    if (miss <= ROUNDED_TOTAL) {
      warn(`The weights in ${place} sum to ${show(total, 12)}, and were rescaled to 1.`);
      return values.map((value) => value / total);
    }
    if (!(cash && total < 1)) {
      const remedy =
        Math.abs(total - 100) < 1 ? "Give fractions, not percentages." : "Give each asset's share of the whole.";
      throw new InputError(`The weights in ${place} sum to ${show(total)}, not 1. ${remedy}`);
    }
    warn(`The weights in ${place} sum to ${show(total)}. The rest is taken to be cash.`);
    return values;
  }

  return { model, indexOf, numbers, weights };
}

/** A number for a message. */
export function show(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}
