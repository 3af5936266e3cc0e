// Type-checks site/, whose .astro files tsc cannot read.
import { check } from "@astrojs/check";

const failed = await check({
  root: "site",
  watch: false,
  minimumFailingSeverity: "warning",
  minimumSeverity: "warning",
});
process.exit(failed ? 1 : 0);
