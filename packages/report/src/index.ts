export { InputError } from "@mvsk/linalg";
export type { ReportInput, ShareTrade } from "./input.ts";
