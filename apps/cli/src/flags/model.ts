import type { Options } from "../options/schema.ts";
import { type Flag, option } from "./flag.ts";
import { assetValues, number } from "./readers.ts";

export const MODEL_FLAGS: readonly Flag[] = [
  option("--model <name>", undefined, "sample (the default), skew-t or factor.", { replaces: ofOtherModels }),
  option("--half-life <periods>", number, "Halve a period's weight for every so many periods of age.", {
    replaces: ["probabilities"],
  }),
  {
    usage: "--factors <file>",
    help: "Observed factors, joined on dates. For --model factor or --shrinkage.",
    replaces: ["factors", "components"],
  },
  { usage: "--factors-kind <kind>", help: "What that file holds: prices, returns or percent. Default: detected." },
  { usage: "--factors-exclude <names>", help: "Its columns that are not factors, such as RF." },
  option("--components <count>", number, "Principal components as factors. Default 3.", { replaces: ["factors"] }),
  option("--shrinkage <share>", number, "Blend the sample model (0) with the factor model (1).", {
    replaces: ["model"],
  }),
  option("--mean <file>", assetValues, "Your own expected return per period, for every asset.", {
    replaces: ["meanShrinkage"],
  }),
  option("--mean-shrinkage <share>", number, "Move each mean towards the average of all, from 0 to 1.", {
    replaces: ["mean"],
  }),
  option("--variance-divisor <divisor>", undefined, "T-1 (the default) or T."),
];

function ofOtherModels(model: string, config: Options): string[] {
  if (model === "skew-t") return ["shrinkage", "factors", "components", "varianceDivisor"];
  if (model === "factor") return ["shrinkage"];
  return config.shrinkage === undefined ? ["factors", "components"] : [];
}
