export { createClarabel } from "./clarabel.ts";
