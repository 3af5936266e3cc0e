import { setTimeout } from "node:timers/promises";
import { createPreview, RELOAD_SCRIPT } from "../../api/preview.ts";
import { Standby } from "../builder/pages/standby.ts";
import { describeWarning } from "../posts/warning.ts";
import { buildPreview, localState, previewFolder, remoteChanges } from "../preview.ts";
import { readOptions } from "../read-options.ts";
import { type Command, pickFlags, readArguments } from "./command.ts";
import { LISTEN_FLAGS, listen } from "./listen.ts";

const PAUSE_MS = 80;

export const command: Command = async ({ args, folder, env, terminal }) => {
  const { values: flags, positionals } = readArguments(
    args,
    {
      ...pickFlags("repo", "issues", "offline", "url", "config", "cache"),
      ...LISTEN_FLAGS,
    },
    Number.POSITIVE_INFINITY,
  );
  const files =
    positionals.length > 0
      ? new (await import("../importers/push/preview-posts.ts")).PreviewPosts(positionals)
      : undefined;
  const read = () => readOptions(flags, { folder, env, progress: terminal.progress });
  const options = read();

  const base = new URL(options.config.url ?? "http://localhost/").pathname;
  const preview = createPreview({ folder: previewFolder(options), base });
  const { origin, stopped } = await listen(preview.fetch, flags);
  let isRunning = true;
  void stopped.then(() => {
    isRunning = false;
  });

  const standby = new Standby();
  const rebuild = async (isFirst: boolean): Promise<string> => {
    const current = read();
    const { warnings = [], ...local } = files?.read(current) ?? {};
    for (const warning of warnings) terminal.complain(`Warning: ${warning}`, "yellow");
    const report = await buildPreview(
      { ...current, ...local, standby },
      { url: origin + base, head: RELOAD_SCRIPT, isFirst },
    );
    for (const warning of report.warnings)
      terminal.complain(`Warning: ${describeWarning(warning)}`, "yellow");
    terminal.say(
      isFirst
        ? `Previewing ${report.repo} at ${origin}${base} with its drafts. Ctrl+C stops.`
        : "Rebuilt.",
      "green",
    );
    preview.reload();
    return report.repo;
  };

  let state = localState(options, files?.watched(options));
  const remote = remoteChanges(options, await rebuild(true));
  let nextCheck = 0;
  let lastError = "";

  for (; isRunning; await setTimeout(PAUSE_MS)) {
    try {
      const before = state;
      state = localState(read(), files?.watched(options));
      const isDue = remote && Date.now() >= nextCheck;
      if (isDue) nextCheck = Date.now() + remote.seconds * 1000;
      if (state === before && !(isDue && (await remote.check()))) continue;
      await rebuild(false);
      lastError = "";
    } catch (error) {
      // The last good preview stays up while the author mends whatever this is.
      const { message } = error as Error;
      if (message !== lastError) terminal.complain(message, "red");
      lastError = message;
    }
  }
  await standby.close();
  return 0;
};
