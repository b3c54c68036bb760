import type { SolutionStatus, Solver } from "@mvsk/solver";
import { type Attempt, adapt, type ConicProgram, conicForm } from "@mvsk/solver/adapter";
import { binary, instantiate } from "./generated/clarabel.ts";

/** What the bindings return: x and z only for `optimal`, and `unknown` for every "almost" and stalled status. */
interface Answer {
  readonly status: string;
  readonly x?: number[];
  readonly z?: number[];
  readonly iterations: number;
}

const STATUSES: Record<string, SolutionStatus> = {
  optimal: "optimal",
  infeasible: "infeasible",
  unbounded: "unbounded",
  max_iterations: "iteration-limit",
};

/**
 * Duality gaps to ask for. The first is nearly always enough for the polish. The second separates limits that almost
 * bind, and the others get a point where Clarabel stalls before the first, since it then returns none.
 */
const GAPS = [1e-9, 1e-12, 1e-7, 1e-4];
/** Clarabel's own default. It needs 10 to 40. */
const MAX_ITERATIONS = 200;

/** The interior-point solver Clarabel, for LP, QP and QCQP. */
export async function createClarabel(): Promise<Solver> {
  const module = await WebAssembly.compile(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
  let solve = instantiate(module);
  return adapt({
    name: "clarabel",
    supports: ["lp", "qp", "qcqp"],
    *attempts(program): Iterable<Attempt> {
      const conic = conicForm(program);
      for (const gap of GAPS) {
        try {
          const { status, x, z, iterations } = solve(...inputs(conic, gap)) as Answer;
          yield { status: STATUSES[status] ?? "numerical-error", point: x && z && conic.pointOf(x, z), iterations };
        } catch (error) {
          if (!(error instanceof WebAssembly.RuntimeError)) throw error;
          // A panic in Rust frees neither the heap nor the stack.
          solve = instantiate(module);
          yield { status: "numerical-error", iterations: 0 };
        }
      }
    },
  });
}

function inputs({ P, c, A, b, cones }: ConicProgram, gap: number): unknown[] {
  return [
    ...[P.starts, P.rows, P.values, c],
    ...[A.starts, A.rows, A.values, b],
    ...[c.length, b.length],
    JSON.stringify({ zero: cones.zero, nonneg: cones.nonnegative, soc: cones.secondOrder, exp: 0, power: [] }),
    JSON.stringify({ verbose: false, max_iter: MAX_ITERATIONS, tol_gap_abs: gap, tol_gap_rel: gap }),
  ];
}
