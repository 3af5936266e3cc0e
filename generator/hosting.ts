import type { PostWriter } from "./blog/post-writer.ts";
import { ContentCache } from "./cache/content-cache.ts";
import type { RunOptions } from "./options.ts";
import { sameName } from "./posts/issue.ts";
import type { Skipped } from "./posts/select.ts";

/** What a server needs to know to keep its blog up to date. */
export interface Hosting {
  repo: string | undefined;
  isOwnRepository(repository: { full_name?: string; node_id?: string }): boolean;
  writer(): Promise<PostWriter | undefined>;
}

export function hosting(options: RunOptions): Hosting {
  const { config, connection } = options;
  const { repository, issues = [] } = new ContentCache(options.cache).content ?? {};
  const repo = config.repo ?? repository?.fullName ?? options.guessRepository();

  const cached = new Set(issues.map(({ number }) => number));

  return {
    repo,
    isOwnRepository: ({ full_name, node_id }) =>
      sameName(String(full_name), repo ?? "") ||
      (node_id !== undefined && node_id === repository?.nodeId),
    async writer() {
      if (!repo || !connection.token || options.offline) return undefined;
      const [{ connect }, { postWriter }] = await Promise.all([
        import("./github/client.ts"),
        import("./github/post-writer.ts"),
      ]);
      return postWriter(connect(connection, repo), config, (number) => cached.has(number));
    },
  };
}

export function nextDue(skipped: readonly Skipped[]): Date | undefined {
  const [first] = skipped.flatMap(({ date }) => date ?? []).sort();
  return first ? new Date(first) : undefined;
}
