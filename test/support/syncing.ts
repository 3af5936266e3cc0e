import { parseConfig } from "../../generator/config/load-config.ts";
import { PATIENCE } from "../../generator/github/connection.ts";
import { readOptions } from "../../generator/pipeline/read-options.ts";
import { sync } from "../../generator/pipeline/sync.ts";

/** Syncs again and again, each time from the last result, with GitHub's waits cut short. */
export function syncer(github, config = {}) {
  let content: Awaited<ReturnType<typeof sync>>["content"] | undefined;
  return async ({ env = {}, flags = {}, patience = {}, ...changed } = {}) => {
    const options = readOptions(flags, {
      folder: import.meta.dirname,
      env: { ...github.env, ...env },
    });
    options.config = parseConfig({ ...config, ...changed }, "config");
    options.connection.patience = { ...PATIENCE, secondMs: 2, timeoutSeconds: 10_000, ...patience };
    const synced = await sync(content, options);
    content = synced.content;
    const titles = Object.fromEntries(content.issues.map(({ number, title }) => [number, title]));
    return { ...synced, issues: content.issues, titles };
  };
}
