import { readOptions } from "../pipeline/read-options.ts";
import { run } from "../pipeline/run.ts";
import { BUILD_FLAGS, type Command, readArguments } from "./command.ts";
import { printReport } from "./print-report.ts";

export const command: Command = async ({ args, folder, env, terminal }) => {
  const { values: flags } = readArguments(args, BUILD_FLAGS);
  const report = await run(readOptions(flags, { folder, env, progress: terminal.progress }));
  if (flags.json) terminal.json(report);
  else printReport(report, terminal);
  return report.ok ? 0 : 1;
};
