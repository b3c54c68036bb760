export { goalSchema, optimizeSchema, tiltSchema } from "./option-schemas.ts";
