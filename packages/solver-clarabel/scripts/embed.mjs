// Writes Clarabel's WebAssembly build and its bindings, both from cvxjs, as one module that needs no file or fetch.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const cvxjs = new URL("..", import.meta.resolve("cvxjs"));
const read = (name) => readFileSync(new URL(`wasm/pkg/web/${name}`, cvxjs));
const own = (path) => new URL(`../${path}`, import.meta.url);

// The bindings keep one instance for ever. Inside a function, they can make a new one after a trap.
// What follows `initSync` is the loader by URL, which bundlers would try to follow.
const source = read("clarabel_wasm.js").toString();
const end = source.indexOf("async function __wbg_init(");
if (end < 0) throw new Error("The bindings in cvxjs have changed. Adapt scripts/embed.mjs to them.");
const bindings = source
  .slice(0, end)
  .replaceAll(/^export /gm, "")
  .replace("__wbg_init.__wbindgen_wasm_module = module;", "");

mkdirSync(own("src/generated"), { recursive: true });
writeFileSync(
  own("src/generated/clarabel.ts"),
  `// @ts-nocheck
/*! Clarabel and its bindings, from cvxjs (Apache-2.0), changed to load from this file. See NOTICE. */
export const binary: string = "${read("clarabel_wasm_bg.wasm").toString("base64")}";
export function instantiate(module: WebAssembly.Module): (...inputs: unknown[]) => unknown {
${bindings}
initSync({ module });
return solve;
}
`,
);
mkdirSync(own("dist"), { recursive: true });
copyFileSync(new URL("LICENSE", cvxjs), own("dist/LICENSE-APACHE"));
