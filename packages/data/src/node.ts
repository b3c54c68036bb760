export { readSources } from "./node/read.ts";
export { checkOutput, writeOutput } from "./node/write.ts";
