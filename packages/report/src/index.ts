export { InputError } from "@mvsk/linalg";
export type { ReportInput } from "./input.ts";
export { renderReport } from "./render.ts";
