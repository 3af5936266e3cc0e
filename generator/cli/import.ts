import { ConfigError } from "../config/config-error.ts";
import { importBlog } from "../importers/import.ts";
import { IMPORT_SOURCES } from "../posts/import-record.ts";
import { readOptions } from "../read-options.ts";
import { type Command, pickFlags, readArguments } from "./command.ts";

export const command: Command = async ({ args, folder, env, terminal }) => {
  const { values: flags, positionals } = readArguments(
    args,
    pickFlags("repo", "url", "config", "cache", "issues", "offline", "json"),
    2,
  );
  const [tool, from] = positionals;
  if (!tool || !from)
    throw new ConfigError(
      `Name the tool and the old blog's folder or export: offprint import ${IMPORT_SOURCES.join("|")} PATH.`,
    );

  const report = await importBlog(
    tool,
    from,
    flags.config,
    readOptions(flags, { folder, env, progress: terminal.progress }),
  );
  if (flags.json) {
    terminal.json({ ok: true, ...report });
    return 0;
  }
  for (const line of report.done) terminal.say(line);
  if (report.leftBehind.length > 0) terminal.say("\nNot carried over", "bold");
  for (const line of report.leftBehind) terminal.say(`  ${line}`);
  if (report.withheld.length > 0) terminal.say("\nNot imported, as they were not public", "bold");
  for (const { title, reason } of report.withheld) terminal.say(`  ${title} (${reason})`);
  terminal.say(`\n${report.next}`);
  return 0;
};
