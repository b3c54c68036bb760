// Compares the built product with the record in api/. `pnpm api` renews the record.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { expect, test } from "vitest";
import { emptyFolder, mvsk, PACKAGES, read, root } from "./support.js";

const LIBRARIES = PACKAGES.filter(({ exports }) => exports);
const reportOf = ({ name }) => `${name.replace("@mvsk/", "")}.txt`;

/** What an entry point exports, and the types behind that, in alphabetical order and without comments. */
function declarations(folder, file) {
  const [projectFolder, output] = [join(root, folder), emptyFolder()];
  const entry = join(projectFolder, file.replace(/\.js$/, ".d.ts"));
  const compilerOptions = { target: "es2023", module: "nodenext", skipLibCheck: true, types: [] };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(projectFolder, "package.json"),
    configObject: {
      projectFolder,
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: "entry",
        reportFolder: output,
        reportTempFolder: output,
      },
    },
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => Object.assign(message, { handled: true }),
  });
  const [, code] = read(output, "entry.api.md").match(/```ts\n(.*)```/s);
  return code.replaceAll(/^ *\/\/.*\n/gm, "").trim();
}

test.each(LIBRARIES)("the exports of $name", async (library) => {
  const files = Object.values(library.exports);
  const sections = library.entries.map((entry, i) => `// ${entry}\n\n${declarations(library.folder, files[i])}\n`);
  await expect(sections.join("\n")).toMatchFileSnapshot(join(root, "api/packages", reportOf(library)));
});

test("no package has gone", () => {
  expect(LIBRARIES.map(reportOf)).toEqual(expect.arrayContaining(readdirSync(join(root, "api/packages"))));
});

test("the commands and their flags", async () => {
  const [, list] = (await mvsk("mvsk --help")).match(/^Commands:\n(.*?)\n\n/ms);
  const names = list.match(/(?<=^ {2})(?!help)\w+/gm);
  const help = await mvsk(["", ...names].map((name) => `mvsk ${name} --help`).join("\n"));
  // Only what is typed: the wording of the help may change freely.
  const usage = help.match(/^Usage: .*|^ {2}-\S+( \S+)*/gm).join("\n");
  await expect(`${usage.replaceAll("\nUsage", "\n\nUsage")}\n`).toMatchFileSnapshot(join(root, "api/cli.txt"));
});
