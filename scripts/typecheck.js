// Type-checks the source. TypeScript 7 is several times quicker, but has no API that Astro's checker
// could call, and so 6 is installed beside it for the .astro files of site/.
import { spawnSync } from "node:child_process";
import { check } from "@astrojs/check";

const TSC = "node_modules/typescript-7/bin/tsc";

const results = [".", "site/worker"].map((project) =>
  spawnSync(process.execPath, [TSC, "--project", project], { stdio: "inherit" }),
);
const siteFailed = await check({
  root: "site",
  watch: false,
  minimumFailingSeverity: "warning",
  minimumSeverity: "warning",
});
process.exit(siteFailed || results.some(({ status }) => status !== 0) ? 1 : 0);
