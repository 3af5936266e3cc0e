// Node runs TypeScript as it is, except inside node_modules, where this does the same for Offprint's
// own files. Compiling instead would take a `prepare` script, which npm 12 blocks, and which makes
// `npm install --global` from git fail.
import { readFileSync } from "node:fs";
import module from "node:module";

const root = new URL("..", import.meta.url).href;

module.enableCompileCache();

if (root.includes("/node_modules/")) {
  // The first call warns that the function is new, which is nothing for an author to act on.
  const { emitWarning } = process;
  process.emitWarning = () => {};
  module.stripTypeScriptTypes("");
  process.emitWarning = emitWarning;

  module.registerHooks({
    load(url, context, next) {
      if (!url.startsWith(root) || !url.endsWith(".ts")) return next(url, context);
      const source = module.stripTypeScriptTypes(readFileSync(new URL(url), "utf8"));
      return { format: "module", source, shortCircuit: true };
    },
  });
}
