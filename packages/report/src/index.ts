export { InputError } from "@mvsk/linalg";
export type { ReportInput, ShareTrade } from "./input.ts";
export { renderReport } from "./render.ts";
