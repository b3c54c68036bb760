import type { Assets } from "../assets.ts";
import type { Rule } from "../engine/region.ts";
import type { Constraints } from "../options.ts";
import { bounds } from "./bounds.ts";
import { leverage } from "./leverage.ts";
import { groups, linear } from "./rows.ts";
import { trackingError } from "./tracking-error.ts";
import { turnover } from "./turnover.ts";

/** Each reads its own part of the constraints. */
const READERS: readonly ((constraints: Constraints, assets: Assets) => Rule[])[] = [
  leverage,
  bounds,
  groups,
  linear,
  turnover,
  trackingError,
];

/** The convex constraints. Those on the number and size of positions are the business of branch and bound. */
export function rulesOf(constraints: Constraints, assets: Assets): Rule[] {
  return READERS.flatMap((read) => read(constraints, assets));
}
