import { spawnSync } from "node:child_process";
import { findChromium } from "../../bench/support/find-chromium.ts";

/** Vitest's global set-up: leaves the path of a Chromium in CHROME_PATH. */
export function setup() {
  const shell = (command) =>
    spawnSync(command, { shell: true, stdio: ["ignore", "ignore", "inherit"] });
  const installers = [
    // In a bare container, only the system's package brings the libraries that a browser needs.
    process.getuid?.() === 0 &&
      "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium-headless-shell fonts-dejavu-core",
    "playwright-core install --no-shell chromium",
  ];

  let path = findChromium();
  for (const command of installers.filter(Boolean)) {
    if (path) break;
    process.stderr.write("Installing Chromium…\n");
    shell(command);
    path = findChromium();
  }
  if (!path)
    throw new Error("No Chromium was found, and none could be installed. Set CHROME_PATH.");
  process.env.CHROME_PATH = path;
}

// `npm test` runs this beside the linter and the type checker, so that Vitest finds the work done.
if (import.meta.main) setup();
