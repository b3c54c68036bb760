// Bundles the command into dist, which then runs with no node_modules. What is imported on demand stays in its own file.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { licencesOf } from "./licences.mjs";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** Few commands need ml-matrix. Behind getters, it is evaluated when one of its classes is first used. */
const lazyMlMatrix = {
  name: "lazy-ml-matrix",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^ml-matrix$/, namespace: "file" }, ({ importer }) => ({
      path: createRequire(importer).resolve("ml-matrix"),
      namespace: "lazy",
    }));
    onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => {
      const names = Object.keys(createRequire(path)(path));
      const getters = names.map((name) => `get ${name}() { return require(${JSON.stringify(path)}).${name}; }`);
      return { contents: `module.exports = { ${getters.join(", ")} };`, resolveDir: "." };
    });
  },
};

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["src/mvsk.ts", "src/worker.ts"],
  outdir: "dist",
  outExtension: { ".js": ".mjs" },
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  platform: "node",
  // The CommonJS build of SCS needs __dirname.
  mainFields: ["module", "main"],
  target: "node20",
  // GPL, so never bundled.
  external: ["@mvsk/solver-glpk"],
  define: { PACKAGE_VERSION: JSON.stringify(version) },
  banner: { js: 'import { createRequire as $require } from "node:module"; const require = $require(import.meta.url);' },
  plugins: [lazyMlMatrix],
  legalComments: "eof",
  metafile: true,
  logLevel: "warning",
});

const bundled = Object.keys(metafile.inputs).filter((path) => !path.startsWith("lazy:"));
// SCS looks for its binary beside its code.
const scs = bundled.find((path) => path.endsWith("/scs.mjs"));
copyFileSync(scs.replace(/mjs$/, "wasm"), "dist/scs.wasm");
writeFileSync("dist/LICENSES.txt", licencesOf(bundled));
