export { backtestSchema, frontierSchema } from "./option-schemas.ts";
