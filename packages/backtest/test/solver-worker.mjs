import { dense } from "../../solver-dense/dist/index.js";
import { serveSweep } from "../dist/node.js";

// "scs" works. "glpk" fails every subproblem, which shows that the loaded solver is the one used.
function fail(program) {
  const solution = dense.solve(program);
  return { ...solution, x: solution.x.map(() => 0), status: "numerical-error" };
}
const failing = { ...dense, solve: fail };
serveSweep(async (name) => ({ scs: dense, glpk: failing })[name]);
