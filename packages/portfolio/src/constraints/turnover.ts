import type { Assets } from "../assets.ts";
import type { Rule } from "../engine/region.ts";
import type { Constraints } from "../options.ts";

export function turnover({ turnover }: Constraints, { numbers, weights }: Assets): Rule[] {
  if (!turnover) return [];
  const { max } = turnover;
  const centre = weights(turnover.from, "turnover.from", "cash");
  const label = { constraint: "turnover", text: `turnover at most ${max}` };
  if (max === 0) return [{ ...label, lower: centre, upper: centre }];
  return [
    { ...label, row: { linear: numbers(0, "turnover"), absolute: { weights: numbers(1, "turnover"), centre }, max } },
  ];
}
