import type { Rebalance } from "@mvsk/backtest";
import { integer } from "./format.ts";
import type { Notice } from "./layout/blocks.ts";

type Status = Rebalance["status"];

const UNFINISHED = "Any weights below are where it stopped. They are not an optimum, and may break the constraints.";

export const STATUSES: Record<Status, Notice> = {
  optimal: {
    level: "good",
    title: "Optimal.",
    text: "Proved to be the best portfolio for this model, objective and constraints.",
  },
  stationary: {
    level: "caution",
    title: "Local optimum, not proved best.",
    text: "No small change improves this portfolio, but a different one may be better.",
  },
  feasible: {
    level: "caution",
    title: "Feasible, not proved best.",
    text: "This is the best portfolio that the search found within the constraints. A better one may exist.",
  },
  infeasible: { level: "bad", title: "Infeasible: there is no portfolio.", text: "The constraints cannot all hold." },
  "iteration-limit": { level: "bad", title: "Not converged: the solve ran out of iterations.", text: UNFINISHED },
  "time-limit": { level: "bad", title: "Not converged: the solve ran out of time.", text: UNFINISHED },
  stopped: { level: "bad", title: "Not converged: the solve was stopped.", text: UNFINISHED },
  "numerical-error": { level: "bad", title: "Not converged: the solve met a numerical error.", text: UNFINISHED },
  fixed: { level: "good", title: "Fixed weights." },
  refused: { level: "bad", title: "The problem could not be posed." },
};

/** One notice for many solves, at the level of the worst. `noun` is plural. */
export function tally(solves: readonly { readonly status: Status }[], noun: string): Notice {
  const counts = new Map<Status, number>();
  for (const { status } of solves) counts.set(status, (counts.get(status) ?? 0) + 1);
  const at = (level: Notice["level"]): number => solves.filter(({ status }) => STATUSES[status].level === level).length;
  const share = (part: number): string => `${integer(part)} of ${integer(solves.length)} ${noun}`;
  const text = `By status: ${[...counts].map(([status, amount]) => `${integer(amount)} ${status}`).join(", ")}.`;
  if (at("bad") > 0) return { level: "bad", title: `${share(at("bad"))} failed.`, text };
  if (at("caution") > 0) return { level: "caution", title: `${share(at("caution"))} are not proved best.`, text };
  return { level: "good", title: `${share(solves.length)} were solved to a proved optimum.` };
}
