import type { Issue } from "../../posts/issue.ts";
import { select } from "../../posts/select.ts";
import type { RunOptions } from "../options.ts";

const MOST_UNASKED = 5;

/** Losing most of a blog at once is more often a short export or a renamed label than the author's wish. */
export function guardRemovals(
  before: readonly Issue[],
  after: readonly Issue[],
  { config, now, allowRemovals }: RunOptions,
): void {
  if (allowRemovals) return;
  const stored = (issues: readonly Issue[]): Set<number> =>
    new Set(issues.map(({ number }) => number));
  const published = (issues: readonly Issue[]): Set<number> =>
    new Set(select(issues, config, now).entries.map(({ number }) => number));

  for (const [what, numbersOf] of [
    ["posts from the blog", published],
    ["issues from the cache", stored],
  ] as const) {
    const had = numbersOf(before);
    const lost = had.difference(numbersOf(after)).size;
    if (lost > MOST_UNASKED && lost > had.size / 2) {
      throw new Error(
        `This sync would remove ${lost} of ${had.size} ${what}, so nothing was changed. If that is meant, pass --allow-removals, or run the workflow by hand with that box ticked.`,
      );
    }
  }
}
