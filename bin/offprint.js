#!/usr/bin/env node
// Plain JavaScript, as it must start on Node 20, where nothing else of Offprint's can run.
import { existsSync } from "node:fs";
import module from "node:module";
import { fileURLToPath } from "node:url";
import { isRecentNode, runOnRecentNode } from "./recent-node.js";

const args = process.argv.slice(2);

if (isRecentNode()) {
  module.enableCompileCache();
  // A checkout runs its TypeScript as it is. Node refuses that inside node_modules, hence lib/.
  const source = new URL("../generator/cli/main.ts", import.meta.url);
  const entry = existsSync(source)
    ? source
    : new URL("../lib/generator/cli/main.js", import.meta.url);
  /** @type {typeof import("../generator/cli/main.ts")} */
  const { main } = await import(entry.href);
  process.exitCode = await main(args);
} else {
  process.exitCode = await runOnRecentNode([fileURLToPath(import.meta.url), ...args]);
}
