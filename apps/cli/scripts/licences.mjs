import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const LEGAL = /^(licen[cs]e|notice|copying)/i;

/** The licences and notices of the packages that these files belong to, as one text. */
export function licencesOf(files) {
  const packages = new Map(files.map((file) => packageOf(resolve(file))));
  const sections = [...packages].map(([folder, { name, version, license, author }]) => {
    if (/GPL/.test(license)) throw new Error(`${name} is under ${license}, and may not be bundled.`);
    const texts = [folder, join(folder, "dist")]
      .filter(existsSync)
      .flatMap((place) => readdirSync(place).flatMap((file) => (LEGAL.test(file) ? [join(place, file)] : [])))
      .map((path) => readFileSync(path, "utf8").trim());
    if (texts.length === 0) {
      const by = author ? `By ${author.name ?? author}. ` : "";
      texts.push(`${by}It has no licence file of its own. The terms of ${license} stand elsewhere in this file.`);
    }
    return [`===== ${name} ${version} (${license}) =====`, ...texts].join("\n\n");
  });
  const own = readFileSync(new URL("../../../LICENSE", import.meta.url), "utf8").trim();
  return `${[own, "This program contains the following packages.", ...sections.sort()].join("\n\n")}\n`;
}

function packageOf(path) {
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    const file = join(folder, "package.json");
    const manifest = existsSync(file) && JSON.parse(readFileSync(file, "utf8"));
    if (manifest?.name && manifest.version) return [folder, manifest];
  }
  throw new Error(`${path} belongs to no package.`);
}
