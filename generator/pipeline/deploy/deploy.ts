import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ContentCache } from "../../cache/content-cache.ts";
import { ConfigError } from "../../config/config-error.ts";
import { connect } from "../../github/client.ts";
import { briefCause } from "../../github/explain-failure.ts";
import { writeStatusComment } from "../../github/status-comment.ts";
import type { Warning } from "../../posts/warning.ts";
import { digest } from "../disk/digest.ts";
import { filesUnder, writeInto } from "../disk/files.ts";
import type { RunOptions } from "../options.ts";
import type { Report } from "../report.ts";
import { runAndCommit } from "./commit-cache.ts";
import { type DeployRecord, readDeployRecord, writeDeployRecord } from "./deploy-record.ts";
import { type Status, statusesOf } from "./statuses.ts";

const HANDOVER = "deploy.json";
/** GitHub limits how fast comments may be made. The rest wait for the next run. */
const MOST_COMMENTS = 20;

/** What the step before the deploy leaves for the step after it. */
interface Handover {
  repo: string;
  site: string;
  statuses: Status[];
  last: DeployRecord | undefined;
  tell: boolean;
}

/** Builds and commits, and says whether the result differs from the last site that went live. */
export async function beforeDeploy(
  readOptions: () => RunOptions,
): Promise<{ report: Report; site: string; changed: boolean }> {
  const report = await runAndCommit(readOptions);
  const options = readOptions();
  const site = digest(
    filesUnder(options.out).map((path) => [path, digest(readFileSync(join(options.out, path)))]),
  );

  const last = readDeployRecord(options.folder);
  const changed = last?.site !== site;
  // A deploy that fails half way leaves neither site live, so the next run must deploy whatever it builds.
  if (changed && last?.site) writeDeployRecord(options.folder, { ...last, site: null });

  const statuses = statusesOf(
    new ContentCache(options.cache).content?.issues ?? [],
    report,
    options,
  );
  const handover: Handover = {
    repo: report.repo,
    site,
    statuses,
    last,
    tell: options.config.statusComments,
  };
  writeInto(options.workFolder, HANDOVER, JSON.stringify(handover));
  return { report, site, changed };
}

/**
 * Tells authors what became of the issues that changed, and records the deploy. On the first run,
 * only `eventIssue` counts as changed, so the back catalogue gets no comments.
 */
export async function afterDeploy(
  { folder, workFolder, connection }: Pick<RunOptions, "folder" | "workFolder" | "connection">,
  eventIssue: number | undefined,
): Promise<Warning[]> {
  const { repo, site, statuses, last, tell } = readHandover(workFolder);
  const github = connect(connection, repo);
  const record: DeployRecord = { site, issues: {} };
  const warnings: Warning[] = [];
  let attempts = 0;

  for (const { number, written, text, isMeantForBlog } of statuses) {
    const before = last?.issues[number];
    const now = { written, told: digest(text), commented: before?.commented ?? false };
    const isEdited = last ? before?.written !== written : number === eventIssue;
    const create = isEdited && isMeantForBlog;
    try {
      if (tell && (create || (now.commented && before?.told !== now.told))) {
        if (++attempts > MOST_COMMENTS) throw new Error("too many at once");
        now.commented = await writeStatusComment(github, number, text, create);
      }
      record.issues[number] = now;
    } catch (error) {
      // Left as it was, so that the next run tries again.
      if (before) record.issues[number] = before;
      const message = `The comment on #${number} could not be written (${briefCause(error)}). The next run tries again; it needs "issues: write".`;
      if (attempts <= MOST_COMMENTS) warnings.push({ message });
    }
  }

  const saved =
    JSON.stringify(record) === JSON.stringify(last) ? undefined : writeDeployRecord(folder, record);
  if (saved && !saved.ok) {
    warnings.push({
      message: `The deploy could not be recorded (${saved.cause}), so the next run cannot tell what has changed. Give the workflow "contents: write".`,
    });
  }
  return warnings;
}

function readHandover(workFolder: string): Handover {
  try {
    return JSON.parse(readFileSync(join(workFolder, HANDOVER), "utf8"));
  } catch {
    throw new ConfigError(
      '"step: deployed" must come after Offprint\'s build step, in the same job.',
    );
  }
}
