import { InputError } from "@mvsk/data";
import { type Flag, nameOf } from "../flags/flag.ts";
import { names } from "../flags/readers.ts";
import type { Session } from "../session.ts";
import { flagsOf, type Given, overlay, refuseOtherProblems } from "./gather.ts";
import { type Options, READING } from "./schema.ts";

const MAX_RUNS = 10_000;

/** The options of each run of --sweep: as if each combination of values had been typed as flags. */
export async function variantsOf(session: Session): Promise<{ name: string; options: Options }[]> {
  const { definition, switches, files } = session;
  // The files are read once, for all runs.
  const flags = flagsOf(definition).filter(({ key }) => key !== undefined && !(String(key) in READING));
  const axes = (switches.sweep ?? []).map((text) => axisOf(text, flags));
  if (axes.reduce((runs, axis) => runs * axis.length, 1) > MAX_RUNS) {
    throw new InputError(`--sweep makes more than ${MAX_RUNS} runs. Give fewer values.`);
  }
  const twice = axes.find(([{ flag }], k) => axes.slice(0, k).some(([other]) => other.flag === flag));
  if (twice) throw new InputError(`--sweep names ${bareName(twice[0].flag)} twice. List all its values at once.`);

  const variants = [];
  for (const given of axes.reduce<Given[][]>(
    (all, axis) => all.flatMap((some) => axis.map((one) => [...some, one])),
    [[]],
  )) {
    const options = await overlay(session.options, given, files);
    refuseOtherProblems(options, definition);
    variants.push({ name: given.map(({ flag, text }) => `${bareName(flag)}=${text}`).join(", "), options });
  }
  return variants;
}

function axisOf(text: string, flags: readonly Flag[]): Given[] {
  const [, name, list = ""] = text.match(/^(?:--)?([^=]+)=(.*)$/s) ?? [];
  const values = names(list);
  if (values.length === 0) {
    throw new InputError(`--sweep takes a flag and its values, as in window=126,252, but got ${JSON.stringify(text)}.`);
  }
  const flag = flags.find((candidate) => bareName(candidate) === name);
  if (!flag) throw InputError.unknown("flag to sweep", name, flags.map(bareName));
  return values.map((value) => ({ flag, text: value }));
}

function bareName(flag: Flag): string {
  return nameOf(flag).slice("--".length);
}
