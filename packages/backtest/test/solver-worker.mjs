import { dense } from "../../solver-dense/dist/index.js";
import { serveSweep } from "../dist/node.js";

// "scs" works. "glpk" fails every subproblem, which shows that the loaded solver is the one used.
const failing = { ...dense, solve: (program) => ({ ...dense.solve(program), status: "numerical-error" }) };
serveSweep(async (name) => ({ scs: dense, glpk: failing })[name]);
