import type { Assets } from "../assets.ts";
import type { Rule } from "../engine/region.ts";
import type { Constraints } from "../options.ts";

/** (9). With weights that sum to 1, the shorts total at most (L − 1)/2, which bounds each weight too. */
export function leverage({ leverage: max = 1 }: Constraints, { numbers }: Assets): Rule[] {
  const all = (value: number): Float64Array => numbers(value, "leverage");
  const short = (max - 1) / 2;
  return [
    {
      constraint: "leverage",
      text: max === 1 ? "long only (leverage 1)" : `leverage ${max}`,
      // Loose on purpose: a bound that the rows imply would make their multipliers ambiguous where it binds.
      lower: all(max === 1 ? 0 : -1 - short),
      upper: all(2 + short),
      row: max === 1 ? undefined : { linear: all(0), absolute: { weights: all(1), centre: all(0) }, max },
    },
  ];
}
