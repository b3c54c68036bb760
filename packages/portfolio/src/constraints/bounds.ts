import { type Assets, count, show } from "../assets.ts";
import type { Rule } from "../engine/region.ts";
import type { Constraints, PerAsset } from "../options.ts";

/** Messages list the bounds of up to this many assets. */
const LISTED = 4;

export function bounds({ minWeight, maxWeight }: Constraints, assets: Assets): Rule[] {
  const read = (constraint: string, given: number | PerAsset | undefined, sign: number): Rule[] => {
    if (given === undefined) return [];
    const values = assets.numbers(given, constraint, sign * Infinity);
    const bounded = Array.from(values.keys()).filter((i) => Number.isFinite(values[i]));
    const each = (): string => bounded.map((i) => `${assets.model.assets[i]} ${values[i]}`).join(", ");
    const size = typeof given === "number" ? ` ${given}` : "";
    const text = `${constraint}${size || bounded.length > LISTED ? `${size} on ${count(bounded.length, "asset")}` : ` (${each()})`}`;
    const total = show(
      bounded.reduce((sum, i) => sum + values[i], 0),
      12,
    );
    return sign < 0
      ? [{ constraint, text, lower: values, alone: `${text} needs ${total} of a budget of 1` }]
      : [{ constraint, text, upper: values, alone: `${text} allows only ${total} of a budget of 1` }];
  };
  return [...read("minWeight", minWeight, -1), ...read("maxWeight", maxWeight, 1)];
}
