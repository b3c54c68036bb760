// Compiles assembly/ and embeds it in src/generated/, so that it loads synchronously and needs no bundler set-up.
import { mkdirSync, writeFileSync } from "node:fs";
import { main } from "assemblyscript/asc";

function embed(_name, binary) {
  mkdirSync("src/generated", { recursive: true });
  const base64 = Buffer.from(binary).toString("base64");
  writeFileSync("src/generated/binary.ts", `export const BINARY: string = "${base64}";\n`);
}

const flags = "-O3 --enable simd --runtime stub --noAssert --importMemory --noExportMemory --outFile kernels.wasm";
const { error } = await main(["assembly/index.ts", ...flags.split(" ")], { stderr: process.stderr, writeFile: embed });
if (error) throw error;
