import { InputError } from "@mvsk/linalg";
import { type Assets, count } from "../assets.ts";
import type { Rule } from "../engine/region.ts";
import type { Constraints } from "../options.ts";

export function groups({ groups = [] }: Constraints, { numbers, indexOf }: Assets): Rule[] {
  return groups.flatMap((group) => {
    const place = `group ${JSON.stringify(group.name)}`;
    const members = numbers(0, place);
    for (const name of group.assets) members[indexOf(name, place)] = 1;
    return rule("groups", `${place} of ${count(new Set(group.assets).size, "asset")}`, group, members);
  });
}

export function linear({ linear = [] }: Constraints, { numbers }: Assets): Rule[] {
  return linear.flatMap((row) => {
    const place = `linear row ${JSON.stringify(row.name)}`;
    return rule("linear", place, row, numbers(row.coefficients, place));
  });
}

function rule(
  constraint: string,
  what: string,
  range: { name: string; min?: number; max?: number },
  linear: Float64Array,
): Rule {
  const { name, min, max } = range;
  if (min === undefined && max === undefined)
    throw new InputError(`The ${what} has no limit. Give it a min, a max or both.`);
  const limits = [min === undefined ? [] : `at least ${min}`, max === undefined ? [] : `at most ${max}`].flat();
  return { constraint, name, text: `${what} (${limits.join(" and ")})`, row: { linear, min, max } };
}
