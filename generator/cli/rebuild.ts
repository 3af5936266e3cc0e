import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import type { Flags } from "../read-options.ts";
import type { Report } from "../report.ts";
import type { Invocation } from "./command.ts";
import { lowerPriority } from "./lower-priority.ts";

const COMMAND = fileURLToPath(new URL("../../bin/offprint.js", import.meta.url));

/** Runs `offprint build` in its own process, so that it cannot block requests and its memory is freed afterwards. */
export async function rebuild(
  flags: Flags,
  { folder, env }: Invocation,
  signal?: AbortSignal,
): Promise<Report> {
  const args = Object.entries(flags).flatMap(([name, value]) =>
    value ? `--${name}${value === true ? "" : `=${value}`}` : [],
  );
  const child = spawn(process.execPath, [COMMAND, "build", "--json", ...args], {
    cwd: folder,
    env,
    signal,
    stdio: ["ignore", "pipe", "ignore"],
  });
  // The build gets a lower priority, so that it does not slow the server down.
  lowerPriority(child, 10);

  const [output, [code, killedBy]] = await Promise.all([text(child.stdout), once(child, "close")]);
  if (!output.endsWith("}\n")) throw new Error(`The build ended with ${killedBy ?? code}.`);
  const report: Report & { error?: string } = JSON.parse(output);
  if (!report.ok) throw new Error(report.error ?? "The build had warnings, and --strict is set.");
  return report;
}
