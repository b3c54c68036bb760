// The worker thread of a sweep.
import { serveSweep } from "@mvsk/backtest/node";
import { loadSolver } from "./solvers.ts";

serveSweep(loadSolver);
