import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { ConfigError } from "../config/config-error.ts";
import { loadConfig } from "../config/load-config.ts";
import { readBlogUrl, readRepository } from "../config/spellings.ts";
import { readConnection } from "../github/connection.ts";
import type { Progress, RunOptions } from "./options.ts";

/** As typed on the command line, or given to the Action. */
export interface Flags {
  repo?: string | undefined;
  issues?: string | undefined;
  offline?: boolean | undefined;
  url?: string | undefined;
  config?: string | undefined;
  out?: string | undefined;
  cache?: string | undefined;
  strict?: boolean | undefined;
  "allow-removals"?: boolean | undefined;
}

export interface Surroundings {
  folder: string;
  env: NodeJS.ProcessEnv;
  progress?: Progress;
}

/** Puts the flags, the config file and the environment together. Throws a `ConfigError`. */
export function readOptions(
  flags: Flags,
  { folder, env, progress = () => {} }: Surroundings,
): RunOptions {
  const config = loadConfig(folder, flags.config);
  if (flags.repo !== undefined)
    config.repo = readRepository(flags.repo) ?? refuse("--repo", "owner/name");
  if (flags.url !== undefined)
    config.url = readBlogUrl(flags.url) ?? refuse("--url", "https://example.com/blog/");

  return {
    folder,
    out: resolve(folder, flags.out ?? "dist"),
    cache: resolve(folder, flags.cache ?? "content-cache"),
    config,
    guessRepository: () => readRepository(env.GITHUB_REPOSITORY || gitRemote(folder)),
    issuesFile: flags.issues === undefined ? undefined : resolve(folder, flags.issues),
    offline: flags.offline ?? false,
    strict: flags.strict ?? false,
    allowRemovals: flags["allow-removals"] ?? false,
    connection: readConnection(env),
    now: new Date(),
    progress,
  };
}

/** The value is not repeated, since an address can hold a password. */
function refuse(flag: string, example: string): never {
  throw new ConfigError(`${flag} cannot be read. Write it as ${flag} ${example}.`);
}

function gitRemote(cwd: string): string {
  try {
    return execFileSync("git", ["remote", "get-url", "origin"], {
      cwd,
      encoding: "utf8",
      stdio: "pipe",
    });
  } catch {
    return "";
  }
}
