// npm runs this after an install, before packing, and when Offprint is installed from git.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { install, markInstalled, root } from "./dependencies.js";

const compiler = join(root, "node_modules/typescript/bin/tsc");

if (existsSync(compiler)) {
  if (/^(ci|install)$/.test(process.env.npm_command ?? "")) markInstalled();
} else if (process.env.npm_command === "ci") {
  // `npm ci --omit=dev` in a checkout, which runs its TypeScript as it is.
  process.exit(0);
} else {
  install();
}

rmSync(join(root, "lib"), { recursive: true, force: true });
const { status } = spawnSync(process.execPath, [compiler, "-p", "tsconfig.build.json"], {
  cwd: root,
  stdio: "inherit",
});
process.exit(status ?? 1);
