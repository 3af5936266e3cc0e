// `npm start`: builds the demo blog, or the one that the flags or a config file name.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import "./install.js";

const root = fileURLToPath(new URL("..", import.meta.url));

const DEMO = [
  "--offline",
  "--cache",
  "content-cache/demo",
  "--config",
  "content-cache/demo/offprint.yml",
];

const args = process.argv.slice(2);
const hasOwnBlog =
  args.some((arg) => /^--(repo|issues|config|cache)(=|$)/.test(arg)) ||
  ["yml", "yaml", "json"].some((extension) => existsSync(join(root, `offprint.${extension}`)));

const command = [join(root, "bin/offprint.js"), "build", ...(hasOwnBlog ? [] : DEMO), ...args];
const { status } = spawnSync(process.execPath, command, { stdio: "inherit" });

if (status === 0 && !args.includes("--json")) {
  const out = /--out[= ](\S+)/.exec(args.join(" "))?.[1];
  console.log(
    `\nTo view it, run "npm run serve${out ? ` -- --out ${out}` : ""}" and open http://localhost:4321/`,
  );
}
process.exit(status ?? 1);
