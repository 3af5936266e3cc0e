import type { Config } from "../config/schema.ts";
import { decide, type Refusal } from "./decide.ts";
import type { Issue } from "./issue.ts";
import { hasLabel } from "./labels.ts";
import { type Metadata, readMetadata } from "./metadata/read-metadata.ts";
import { type Warning, warningAbout } from "./warning.ts";

/** An issue that is to be published, with its metadata read. */
export interface Entry {
  number: number;
  title: string;
  kind: "post" | "page";
  date: string;
  issue: Issue;
  metadata: Metadata;
  markdown: string;
}

export interface Skipped extends Refusal {
  number: number;
  /** Left out for a stranger's issue, whose text goes nowhere. */
  title?: string;
  /** When a scheduled post is due. */
  date?: string;
}

export interface Selection {
  entries: Entry[];
  skipped: Skipped[];
  warnings: Warning[];
}

/** The address of a post's cover. One such as `../blob/main/x.png` starts from the issue's own. */
export function coverOf({ cover }: Metadata, repositoryUrl: string): string | undefined {
  return cover?.startsWith(".") ? new URL(cover, `${repositoryUrl}/issues/`).href : cover;
}

/** Sorts trusted authors' issues into those published at `now` and those that are not. */
export function select(issues: readonly Issue[], config: Config, now: Date): Selection {
  const selection: Selection = { entries: [], skipped: [], warnings: [] };

  for (const issue of issues) {
    const { metadata, markdown, problems } = readMetadata(issue.body, {
      now,
      timeZone: config.timezone,
    });
    const named = {
      number: issue.number,
      title: metadata.title ?? (issue.title || `#${issue.number}`),
    };
    const decision = decide(issue, metadata, config.publish, now);

    if (decision.publish) {
      const kind = hasLabel(issue, "page") ? "page" : "post";
      selection.entries.push({
        ...named,
        kind,
        date: metadata.date ?? issue.createdAt,
        issue,
        metadata,
        markdown,
      });
    } else {
      const { reason, message } = decision;
      selection.skipped.push({
        ...named,
        reason,
        message,
        ...(reason === "scheduled" && { date: metadata.date }),
      });
    }
    // An issue that is not meant for the blog owes it no tidy metadata.
    if (decision.publish || ["scheduled", "unreadable-date"].includes(decision.reason)) {
      selection.warnings.push(...problems.map((problem) => warningAbout(named, problem)));
    }
  }
  return selection;
}
