import { InputError, parseSectors } from "@mvsk/data";
import { number } from "../flags/readers.ts";
import { percent, some } from "../print/format.ts";
import type { Session } from "../session.ts";
import { withValue } from "./paths.ts";
import type { Options } from "./schema.ts";
import { withinUniverse } from "./universe.ts";

/** Adds a group for each sector that has a limit. A group of the same name in the config file keeps its other limit. */
export async function withSectors(session: Session, options: Options): Promise<Options> {
  const { sectors: path, sectorMin = [], sectorMax = [] } = session.switches;
  const limited = sectorMin.length + sectorMax.length > 0;
  if (path === undefined && !limited) return options;
  if (path === undefined) throw new InputError("Limits on sectors need each asset's sector. Add --sectors FILE.");
  if (!limited) throw new InputError("--sectors sets no limit by itself. Add --sector-max or --sector-min.");

  const members = await readMembers(session, path);
  const names = [...members.keys()];
  const [least, most] = [limitsOf(sectorMin, "--sector-min", names), limitsOf(sectorMax, "--sector-max", names)];
  const bare = [...most.values()].find((limit) => limit > (options.constraints?.leverage ?? 1));
  if (bare) session.files.warn(`--sector-max ${bare} means ${percent(bare, 0)}, which limits nothing. Write ${bare}%.`);

  const earlier = options.constraints?.groups ?? [];
  if (!Array.isArray(earlier)) throw new InputError("constraints.groups must be a list of groups.");
  const groups = names
    .filter((name) => least.has(name) || most.has(name))
    .map((name) => {
      const { min, max } = earlier.find((group) => group?.name === name) ?? {};
      return { name, assets: members.get(name), min: least.get(name) ?? min, max: most.get(name) ?? max };
    });
  const kept = earlier.filter((group) => !groups.some(({ name }) => name === group?.name));
  return withValue(options, "constraints.groups", [...kept, ...groups]);
}

async function readMembers(session: Session, path: string): Promise<Map<string, string[]>> {
  const { files, table, options } = session;
  const sectors = await files.byAsset(path, parseSectors, options);
  const members = new Map<string, string[]>();
  for (const [asset, sector] of withinUniverse(session, sectors, path)) {
    if (!members.get(sector)?.push(asset)) members.set(sector, [asset]);
  }
  const free = table.assets.filter((asset) => !Object.hasOwn(sectors, asset));
  if (free.length > 0) files.warn(`${path} gives no sector for ${some(free)}, so no sector's limit applies there.`);
  return members;
}

/** Each text is a limit for every sector, or SECTOR=limit for one, which prevails. */
function limitsOf(texts: readonly string[], flag: string, sectors: readonly string[]): Map<string, number> {
  const limits = new Map<string, number>();
  for (const text of texts.toSorted((a, b) => Number(a.includes("=")) - Number(b.includes("=")))) {
    const sign = text.lastIndexOf("=");
    const limit = number(text.slice(sign + 1), { name: flag });
    for (const sector of sign < 0 ? sectors : [text.slice(0, sign).trim()]) {
      if (!sectors.includes(sector)) throw InputError.unknown(`sector in ${flag}`, sector, sectors);
      limits.set(sector, limit);
    }
  }
  return limits;
}
