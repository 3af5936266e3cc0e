import { relative } from "node:path";
import { type Content, EMPTY_LEDGER } from "../../cache/content.ts";
import { ConfigError } from "../../config/config-error.ts";
import { readExport } from "../../github/read-export.ts";
import { outOfScope } from "../../posts/decide.ts";
import { type Repository, sameName } from "../../posts/issue.ts";
import type { Skipped } from "../../posts/select.ts";
import type { Warning } from "../../posts/warning.ts";
import type { RunOptions } from "../options.ts";
import type { Workshop } from "../workshop.ts";
import { checkAuthors } from "./check-authors.ts";
import { copyMedia } from "./copy-media.ts";
import { exportSource } from "./export-source.ts";
import { guardRemovals } from "./guard-removals.ts";
import type { Source } from "./source.ts";

export interface Synced {
  content: Content;
  /** Issues that were not let in. */
  skipped: Skipped[];
  warnings: Warning[];
}

/** Brings the cache's content up to date, in memory. The only step that reads GitHub. */
export async function sync(workshop: Workshop): Promise<Synced> {
  const { options } = workshop;
  const stored = workshop.cache.content;
  if (workshop.cache.lacksLedger && !options.allowRemovals) {
    throw new Error(
      `${relative(options.folder, options.cache)} has lost its ledger.json, and with it the old addresses. Restore it from git, or pass --allow-removals to start a new one.`,
    );
  }
  if (options.offline && !options.issuesFile) return fromCacheAlone(stored, options);

  const source = await openSource(stored?.repository, options);
  const cached =
    stored && isSameRepository(stored.repository, source.repository) ? stored : undefined;
  if (stored && !cached && !options.allowRemovals) {
    throw new Error(
      `${anotherRepository(stored, source.repository.fullName, options)}, or pass --allow-removals to replace it.`,
    );
  }

  const { listed, pins, giscus, warnings } = await source.read(cached);
  for (const { issue } of listed) issue.pinned = pins.has(issue.number);
  const checked = await checkAuthors(listed, cached, source, options);

  const { issues, writers, skipped } = checked;
  guardRemovals(cached?.issues ?? [], issues, options);
  const posts = issues.filter((issue) => !outOfScope(issue, options.config.publish));
  const { warnings: commentWarnings, ...discussion } = options.config.comments.showIssueComments
    ? await source.discussion(new Set(posts.map(({ number }) => number)), cached)
    : { comments: [], hiddenComments: [], warnings: [] };

  const ledger = cached?.ledger ?? EMPTY_LEDGER;
  const content = {
    repository: source.repository,
    writers,
    giscus,
    issues,
    ...discussion,
    media: cached?.media ?? {},
    ledger,
  };
  const copied = await copyMedia(content, posts, source, workshop);
  return {
    content: { ...content, media: copied.media },
    skipped,
    warnings: [...warnings, ...checked.warnings, ...commentWarnings, ...copied.warnings],
  };
}

function fromCacheAlone(content: Content | undefined, options: RunOptions): Synced {
  if (!content) {
    throw new Error(
      `${relative(options.folder, options.cache)} holds no blog yet, so there is nothing to build offline. Run once without --offline, or give an export with --issues FILE.`,
    );
  }
  const { repo } = options.config;
  if (repo && !sameName(repo, content.repository.fullName))
    throw new Error(`${anotherRepository(content, repo, options)}.`);
  return { content, skipped: [], warnings: [] };
}

async function openSource(known: Repository | undefined, options: RunOptions): Promise<Source> {
  const { issuesFile, config, folder, connection } = options;
  const saved = issuesFile ? readExport(issuesFile, relative(folder, issuesFile)) : undefined;
  const name = config.repo ?? saved?.fullName ?? options.guessRepository() ?? known?.fullName;
  if (!name) {
    throw new ConfigError(
      'Which repository holds the posts? Pass --repo owner/name, or set "repo" in offprint.yml.',
    );
  }
  if (saved) return exportSource(saved, name, connection.serverUrl, known);

  options.progress(`Reading ${name}`);
  const { githubSource } = await import("./github-source.ts");
  return githubSource(name, known, options);
}

/** A renamed repository keeps its node id. */
function isSameRepository(a: Repository, b: Repository): boolean {
  return a.nodeId && b.nodeId ? a.nodeId === b.nodeId : sameName(a.fullName, b.fullName);
}

function anotherRepository(
  { repository }: Content,
  wanted: string,
  { folder, cache }: RunOptions,
): string {
  const which = sameName(repository.fullName, wanted)
    ? `an earlier repository named ${wanted}`
    : `${repository.fullName}, not of ${wanted}`;
  return `${relative(folder, cache)} holds the blog of ${which}. Choose another folder with --cache`;
}
