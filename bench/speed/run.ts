// Times whole builds of a seeded blog, in turn with Hugo's. Needs Linux, and `hugo` on the PATH.
// Usage: npm run bench -- [--runs 3] [--skip-large]
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { countRequests } from "./github-requests.ts";
import { measureInstall } from "./install.ts";
import { measure, median } from "./measure.ts";
import { sampleBlog } from "./sample-blog.ts";
import { hugoSite, OffprintSite } from "./sites.ts";

const { values } = parseArgs({
  options: { runs: { type: "string", default: "3" }, "skip-large": { type: "boolean" } },
});
const root = mkdtempSync(join(tmpdir(), "offprint-bench-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

function row(
  name: string,
  value: number,
  most: number | undefined,
  unit: string,
  detail = "",
): void {
  const verdict = most === undefined ? "" : `${value <= most ? "within" : "OVER"} ${most}${unit}`;
  console.log(
    `${name.padEnd(34)}${`${value.toFixed(value < 100 ? 2 : 0)}${unit}`.padEnd(12)}${verdict.padEnd(17)}${detail}`,
  );
}

const version = await measure(["hugo", "version"], root).catch(() =>
  Promise.reject(new Error("Install Hugo first: apt-get install hugo")),
);
const issues = sampleBlog(1000);
const bytes = issues.reduce((sum, { body }) => sum + Buffer.byteLength(body), 0);
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, ${version.stdout.split(" ", 2).join(" ")}; ${(bytes / 1e6).toFixed(1)} MB of Markdown\n`,
);

const hugo = hugoSite(join(root, "hugo"), issues);
const site = new OffprintSite(join(root, "offprint"), issues);
await hugo();
const peaks = [(await site.build({ watchMemory: true })).peakMegabytes];

const cases = [
  { name: "Cold", most: 3.5, prepare: () => site.forget() },
  { name: "Nothing changed", most: 0.3, prepare: () => {} },
  { name: "One post edited", most: 1, prepare: () => site.edit() },
  {
    name: "One edited, only the store kept",
    most: undefined,
    prepare: () => [site.edit(), site.forget("store")],
  },
].map((each) => ({
  ...each,
  runs: [] as { seconds: number; ratio: number; stages: Record<string, number> }[],
}));

const baselines: number[] = [];
for (let round = 0; round < Number(values.runs); round++) {
  const { seconds: baseline } = await hugo();
  baselines.push(baseline);
  for (const { prepare, runs } of cases) {
    prepare();
    const { seconds, report } = await site.build();
    runs.push({ seconds, ratio: seconds / baseline, stages: report.seconds });
  }
}

row("Hugo", median(baselines), undefined, " s");
for (const { name, most, runs } of cases) {
  const stages = Object.keys(runs[0]?.stages ?? {}).map(
    (stage) => [stage, median(runs.map((run) => run.stages[stage] ?? 0))] as const,
  );
  const detail = stages
    .filter(([, seconds]) => seconds >= 0.05)
    .map(([stage, seconds]) => `${stage} ${seconds.toFixed(1)}`);
  row(
    name,
    median(runs.map(({ ratio }) => ratio)),
    most,
    "×",
    `${median(runs.map(({ seconds }) => seconds)).toFixed(1)} s: ${detail.join(", ")}`,
  );
}

site.edit();
peaks.push((await site.build({ watchMemory: true })).peakMegabytes);
row("Peak memory, all processes", Math.max(...peaks), 1000, " MB");
row("GitHub requests", await countRequests(site.folder, issues), 15, "");

// With no Chinese font those titles would share the blog's card, and the figure would flatter.
site.configure({ socialCards: true });
const drawn = await site.build();
site.configure({ socialCards: true, postsPerPage: 11 });
const again = await site.build();
row(
  "A social card",
  ((drawn.report.seconds.cards ?? 0) * 1000) / (issues.length + 1),
  15,
  " ms",
  "while Astro builds every page on the same cores",
);
row(
  "A social card, the second time",
  ((again.report.seconds.cards ?? 0) * 1000) / (issues.length + 1),
  undefined,
  " ms",
);

const install = await measureInstall(join(root, "install"));
row(
  "The run-time install",
  install.megabytes,
  250,
  " MB",
  `${install.seconds.toFixed(1)} s from npm's cache`,
);

if (!values["skip-large"]) {
  const large = await new OffprintSite(join(root, "large"), sampleBlog(10_000)).build({
    watchMemory: true,
  });
  const cold = median(cases[0]?.runs.map(({ seconds }) => seconds) ?? []);
  row(
    "10,000 posts, cold, against 1,000",
    large.seconds / cold,
    11,
    "×",
    `${large.seconds.toFixed(0)} s: ${JSON.stringify(large.report.seconds)}`,
  );
  row("10,000 posts, peak memory", large.peakMegabytes, 3000, " MB");
}
