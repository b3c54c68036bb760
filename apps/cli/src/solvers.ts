import { InputError } from "@mvsk/data";
import type { Solver } from "@mvsk/solver";

const ADAPTERS = new Map<unknown, () => Promise<Solver>>([
  ["clarabel", async () => (await import("@mvsk/solver-clarabel")).createClarabel()],
  ["scs", async () => (await import("@mvsk/solver-scs")).createScs()],
  ["glpk", async () => (await import("@mvsk/solver-glpk").catch(explainAbsence)).createGlpk()],
]);

/** The adapter of this name, or undefined where there is none. */
export function loadSolver(name: unknown): Promise<Solver> | undefined {
  return ADAPTERS.get(name)?.();
}

/** The options with an adapter in place of its name. The library judges any other name. */
export async function withSolver<T extends { readonly solver?: string }>(
  options: T,
): Promise<Omit<T, "solver"> & { readonly solver?: Solver | "dense" }> {
  return { ...options, solver: (await loadSolver(options.solver)) ?? (options.solver as "dense" | undefined) };
}

function explainAbsence(error: NodeJS.ErrnoException): never {
  if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
  throw new InputError(
    "GLPK is under the GPL, so it does not come with mvsk. Install it beside mvsk (npm install @mvsk/solver-glpk), or choose another solver.",
  );
}
