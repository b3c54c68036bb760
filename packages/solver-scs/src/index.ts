export { createScs } from "./scs.ts";
