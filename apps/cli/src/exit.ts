import type { Status } from "@mvsk/portfolio";

export const EXIT = { usable: 0, fault: 1, input: 2, infeasible: 3, unconverged: 4 } as const;

export function isUsable(status: Status): boolean {
  return status === "optimal" || status === "stationary" || status === "feasible";
}

/** One usable portfolio is enough. */
export function exitCodeOf(statuses: readonly Status[]): number {
  if (statuses.some(isUsable)) return EXIT.usable;
  return statuses.every((status) => status === "infeasible") ? EXIT.infeasible : EXIT.unconverged;
}
