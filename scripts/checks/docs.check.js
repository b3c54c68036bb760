// Runs every code sample in the docs, and follows every relative link. A block opened with ```sh skip is not run.
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Slugger from "github-slugger";
import { transformWithOxc } from "vite";
import { describe, expect, test } from "vitest";
import { commandsIn, mvsk, NODE, playground, root, sh, tokensOf } from "./support.js";

const RUNNERS = {
  async ts(text) {
    const folder = docsPlayground();
    writeFileSync(join(folder, "sample.mjs"), (await transformWithOxc(text, "sample.ts")).code);
    await sh(`${NODE} sample.mjs`, folder);
  },
  js: (text) => RUNNERS.ts(text),
  json: (text) => JSON.parse(text),
  sh: (text) => mvsk(commandsIn(text).join("\n"), docsPlayground()),
};

/** The sample is also where the repository has it, and `prices.csv` stands for the reader's own file. */
function docsPlayground() {
  const folder = playground();
  cpSync(join(root, "apps/cli/sample"), join(folder, "apps/cli/sample"), { recursive: true });
  cpSync(join(folder, "synthetic-prices.csv"), join(folder, "prices.csv"));
  return folder;
}

function resolves(file, href) {
  const [path, anchor] = decodeURI(href).split("#");
  const target = path ? join(dirname(file), path) : file;
  if (!existsSync(join(root, target))) return false;
  if (!anchor || !target.endsWith(".md")) return true;
  const slugger = new Slugger();
  return tokensOf(target, "heading").some(({ text }) => slugger.slug(text) === anchor);
}

const listed = await sh("git ls-files --cached --others --exclude-standard '*.md' ':!:*/CHANGELOG.md'", root);

describe.concurrent.each(listed.trim().split("\n"))("%s", (file) => {
  test("links", () => {
    const links = tokensOf(file, "link", "image").map(({ href }) => href);
    expect(links.filter((href) => !/^\w+:/.test(href) && !resolves(file, href))).toEqual([]);
  });

  tokensOf(file, "code").forEach(({ lang, text }, index) => {
    if (!(lang in RUNNERS) || (lang === "sh" && commandsIn(text).length === 0)) return;
    test(`block ${index + 1} (${lang})`, () => RUNNERS[lang](text));
  });
});
