import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import { CONFIG } from "./schema.ts";

/** What config.schema.json holds. */
export function jsonSchema(): JsonSchema {
  return toJsonSchema(v.pipe(v.strictObject(CONFIG), v.title("mvsk config")), {
    ignoreActions: ["finite"],
    // The holdings stand in for a missing "from".
    overrideSchema: ({ jsonSchema: schema }) =>
      schema.required && { ...schema, required: schema.required.filter((key) => key !== "from") },
  });
}
