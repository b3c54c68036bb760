import { type DenseMatrix, gram } from "@mvsk/linalg";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { evaluate, smoothGradient } from "../evaluate.ts";
import type { Constraint, ConvexFunction, Program, ProgramClass } from "../program.ts";
import type { Point } from "../scaling.ts";

export interface Recipe {
  readonly programClass: ProgramClass;
  readonly variables: number;
  readonly seed: number;
  /** Adds ℓ₁ terms to the objective and as constraints. */
  readonly absolute?: boolean;
  /** Shapes the program like a late step of a successive approximation: an optimum near 0, and almost no curvature. */
  readonly step?: boolean;
}

export type Uniform = (from: number, to: number) => number;

/** What holds a variable at the optimum. */
type Role = "free" | "lower" | "upper" | "fixed" | "kink";

const STEP_SIZE = 1e-6;
const PROXIMAL_WEIGHT = 1e-5;
/** Every third step program pays this much to leave a bound, as for the slack of a penalised constraint. */
const PENALTY = 1e4;

export function seeded(seed: number): Uniform {
  const generator = mersenne(seed);
  return (from, to) => from + (to - from) * uniformFloat64(generator);
}

/**
 * A random program built around its solution: choose x, the limits that bind and their multipliers, then the linear
 * cost that makes the Lagrangian stationary. Binding multipliers are not 0, and the free variables are no more than
 * the binding constraints and the curvature determine, so x and the multipliers are unique.
 */
export function plant(recipe: Recipe): Point & { readonly program: Program } {
  const { variables: n, programClass, step, seed } = recipe;
  const uniform = seeded(seed);
  const x = draw(uniform, n, -1, 1).map((value) => value * (step ? STEP_SIZE : 1));
  const rank = programClass === "lp" ? 0 : Math.ceil(n / 3);
  const binding = 3 + (recipe.absolute ? 1 : 0) + (programClass === "qcqp" ? 2 : 0);
  const held: Role[] = recipe.absolute ? ["lower", "kink", "upper", "fixed"] : ["lower", "upper", "lower", "fixed"];
  const roles = Array.from(x, (_, i): Role => (i < binding + rank / 2 ? "free" : held[i % held.length]));

  const absolute = (): ConvexFunction["absolute"] => ({
    weights: draw(uniform, n, 0.2, 1),
    centre: x.map((value, i) => (roles[i] === "kink" ? value : value + uniform(0.1, 1) * Math.sign(uniform(-1, 1)))),
  });
  const row = (terms: Partial<ConvexFunction> = {}): ConvexFunction => ({ linear: draw(uniform, n, -1, 1), ...terms });
  const limited = (f: ConvexFunction, below: number, above: number): Constraint => ({
    ...f,
    ...(below < Infinity && { min: evaluate(f, x) - below }),
    ...(above < Infinity && { max: evaluate(f, x) + above }),
  });
  const bindingAndSlack = (make: () => ConvexFunction): [Constraint, number][] => [
    [limited(make(), Infinity, 0), uniform(0.2, 1)],
    [limited(make(), Infinity, uniform(0.1, 1)), 0],
  ];
  const priced: [Constraint, number][] = [
    [limited({ linear: new Float64Array(n).fill(1) }, 0, 0), uniform(-1, 1)],
    [limited(row(), 0, 1), -uniform(0.2, 1)],
    ...bindingAndSlack(row),
    ...(recipe.absolute ? bindingAndSlack(() => row({ absolute: absolute() })) : []),
    ...(programClass === "qcqp" ? [rank, 2] : []).flatMap((size) =>
      bindingAndSlack(() => row({ quadratic: semidefinite(uniform, n, size) })),
    ),
  ];

  const curvature = step ? new Float64Array(n).fill(PROXIMAL_WEIGHT) : semidefinite(uniform, n, rank);
  const terms = {
    linear: new Float64Array(n),
    ...(programClass === "qp" || (programClass === "qcqp" && (step || seed % 2 === 0)) ? { quadratic: curvature } : {}),
    ...(recipe.absolute && { absolute: absolute() }),
  };
  const linear = stationaryCost([[terms, 1], ...priced], x, roles, uniform);
  if (step && seed % 3 === 0) linear[roles.lastIndexOf("lower")] += PENALTY;

  const room = (role: Role, side: Role): number => {
    if (role === side || role === "fixed") return 0;
    return !step && uniform(0, 1) < 0.3 ? Infinity : uniform(0.1, 2);
  };
  const program = {
    objective: { ...terms, linear },
    constraints: priced.map(([constraint]) => constraint),
    lower: x.map((value, i) => value - room(roles[i], "lower")),
    upper: x.map((value, i) => value + room(roles[i], "upper")),
  };
  return { program, x, multipliers: Float64Array.from(priced, ([, multiplier]) => multiplier) };
}

/** The cost that cancels a subgradient of Σ multiplier·function, but for a push against each bound that binds. */
function stationaryCost(
  priced: readonly [ConvexFunction, number][],
  x: Float64Array,
  roles: readonly Role[],
  uniform: Uniform,
): Float64Array {
  const push = { free: 0, kink: 0, lower: 1, upper: -1, fixed: 1 };
  const cost = Float64Array.from(roles, (role) => push[role] * uniform(0.2, 1));
  for (const [f, multiplier] of priced) {
    const gradient = smoothGradient(f, x);
    for (let i = 0; i < x.length; i++) {
      const sign = Math.sign(x[i] - (f.absolute?.centre[i] ?? 0)) || uniform(-0.5, 0.5);
      cost[i] -= multiplier * (gradient[i] + sign * (f.absolute?.weights[i] ?? 0));
    }
  }
  return cost;
}

export function draw(uniform: Uniform, length: number, from: number, to: number): Float64Array {
  return Float64Array.from({ length }, () => uniform(from, to));
}

/** A singular matrix whose diagonal is near 1. */
function semidefinite(uniform: Uniform, n: number, rank: number): DenseMatrix {
  const rows = Math.max(rank, 1);
  const spread = Math.sqrt(3 / rows);
  return gram({ rows, columns: n, data: draw(uniform, rows * n, -spread, spread) });
}
