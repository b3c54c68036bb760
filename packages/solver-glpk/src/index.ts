export { createGlpk } from "./glpk.ts";
