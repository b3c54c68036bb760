import { InputError } from "@mvsk/linalg";
import { classOf, type Solver } from "@mvsk/solver";
import { dense } from "@mvsk/solver-dense";
import type { Problem } from "./engine/problem.ts";
import type { Settings } from "./engine/run.ts";
import { auto } from "./methods/auto.ts";
import { dc } from "./methods/dc.ts";
import { lMvskt } from "./methods/l-mvskt.ts";
import type { Method } from "./methods/method.ts";
import { mm } from "./methods/mm.ts";
import { qMvsk } from "./methods/q-mvsk.ts";
import { qMvskt } from "./methods/q-mvskt.ts";
import { stepperOf } from "./methods/stepper.ts";
import type { CommonOptions } from "./options.ts";

export const METHODS: readonly Method[] = [dc, mm, qMvsk, lMvskt, qMvskt];

/** Newton's method gets three more digits for one more iteration, so `auto` takes them. */
const AUTO = { method: "auto", stepper: auto, aim: 1e-9, accept: 1e-6, maxIterations: 500 };
const OTHERS = { aim: 1e-6, accept: 1e-6, maxIterations: 20_000 };

export function settingsOf(kind: Problem["kind"], options: CommonOptions, warn: Settings["warn"]): Settings {
  const method =
    typeof options.method === "object" ? options.method : METHODS.find(({ name }) => name === options.method);
  if (method && !method.problems.includes(kind)) {
    const fitting = METHODS.filter(({ problems }) => problems.includes(kind)).map(({ name }) => name);
    throw new InputError(`The method ${method.name} does not solve ${kind}. Use one of auto, ${fitting.join(", ")}.`);
  }
  for (const name of ["stepDecay", "proximalWeight"] as const) {
    if (!method && options[name] !== undefined) warn(`The method auto has no use for ${name}.`);
  }
  const defaults = method ? OTHERS : AUTO;
  return {
    method: method?.name ?? AUTO.method,
    stepper: method ? (problem, settings) => stepperOf(method, problem, settings, options) : auto,
    solver: typeof options.solver === "object" ? orDense(options.solver) : dense,
    aim: options.tolerance ?? defaults.aim,
    accept: options.tolerance ?? defaults.accept,
    maxIterations: options.maxIterations ?? defaults.maxIterations,
    deadline: performance.now() + 1000 * (options.timeLimit ?? Infinity),
    stepTolerance: options.stepTolerance,
    onIteration: options.onIteration,
    warn,
  };
}

/** For the solves that only prepare the one asked for: targets and feasibility. They share its clock and nothing else. */
export function auxiliary({ deadline, warn }: Settings): Settings {
  return { ...AUTO, solver: dense, deadline, warn };
}

function orDense(solver: Solver): Solver {
  return {
    ...dense,
    solve(program, start) {
      if (!solver.supports.includes(classOf(program))) return dense.solve(program, start);
      const solution = solver.solve(program, start);
      if (solution.x.every(Number.isFinite) && solution.multipliers.every(Number.isFinite)) return solution;
      throw new InputError(
        `The solver ${solver.name} returned a number that is not finite. Check it with @mvsk/solver/conformance.`,
      );
    },
  };
}
