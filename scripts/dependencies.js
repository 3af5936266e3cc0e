import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const stamp = join(root, "node_modules", ".offprint-installed");

/** @returns {string} */
function lockfileHash() {
  return createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
}

/** Notes that `node_modules` matches the lockfile. @returns {void} */
export function markInstalled() {
  writeFileSync(stamp, lockfileHash());
}

/** Installs the dependencies, unless those of this lockfile are there already. @returns {void} */
export function install() {
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lockfileHash()) return;
  console.error("Installing dependencies…");
  // The npm that started this passes its own flags down, and they were not meant for this install.
  const flags =
    "--include=dev --global=false --dry-run=false --no-audit --no-fund --loglevel=error";
  const { status } = spawnSync(`npm ci ${flags}`, {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
  markInstalled();
}
