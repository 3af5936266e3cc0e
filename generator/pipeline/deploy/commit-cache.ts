import type { RunOptions } from "../options.ts";
import type { Report } from "../report.ts";
import { run } from "../run.ts";
import { git } from "./git.ts";

const MOST_TRIES = 3;

/**
 * Builds, then commits and pushes the cache if it changed. After a lost race it builds again on the
 * new head, so that the two ledgers are never merged as text. A refused push only adds a warning.
 */
export async function runAndCommit(readOptions: () => RunOptions): Promise<Report> {
  for (let tries = 1; ; tries++) {
    const options = readOptions();
    const report = await run(options);
    const failure = push(options, tries < MOST_TRIES);
    if (failure === "overtaken") continue;
    if (failure) {
      report.warnings.push({
        message: `content-cache/ could not be pushed (${failure.cause}). The blog still deploys, but without that folder there is no backup, and a retitled post's old address stops working. Give the workflow "contents: write", and let it push to this branch.`,
      });
    }
    return report;
  }
}

function push(
  { folder, cache }: RunOptions,
  mayRetry: boolean,
): "overtaken" | { cause: string } | undefined {
  const inFolder = (...args: string[]) => git(folder, args);

  const added = inFolder("add", "--all", "--", cache);
  if (!added.ok) return added;
  if (inFolder("diff", "--cached", "--quiet", "--", cache).ok) return undefined;

  const branch = inFolder("symbolic-ref", "HEAD");
  if (!branch.ok) return { cause: "no branch is checked out" };
  const before = inFolder("rev-parse", "HEAD").out;
  const committed = inFolder(
    "commit",
    "--no-verify",
    "--message",
    "Update the blog's content [skip ci]",
    "--",
    cache,
  );
  if (!committed.ok) return committed;

  const pushed = inFolder("push", "origin", `HEAD:${branch.out}`);
  if (pushed.ok) return undefined;
  const hasMoved =
    mayRetry &&
    inFolder("fetch", "origin", branch.out).ok &&
    inFolder("rev-parse", "FETCH_HEAD").out !== before;
  return hasMoved && inFolder("reset", "--keep", "FETCH_HEAD").ok ? "overtaken" : pushed;
}
