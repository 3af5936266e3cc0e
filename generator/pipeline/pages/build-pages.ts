import { fork } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { AstroInlineConfig } from "astro";
import type { Blog } from "../../posts/post.ts";
import { NODE_ARGUMENTS } from "../disk/own-package.ts";
import type { Workshop } from "../workshop.ts";
import { layOutProject } from "./astro-project.ts";
import { applyOwnLook } from "./own-look.ts";

/** Has Astro build `site/` for `blog`, and returns the folder that holds the result. */
export async function buildPages(blog: Blog, { folder, options }: Workshop): Promise<string> {
  const root = join(folder, "astro");
  const config = layOutProject(root, blog.url);
  applyOwnLook(join(root, "src"), options);
  writeFileSync(join(root, "blog.json"), JSON.stringify(blog));
  await runAstro(root, config);
  return config.outDir;
}

async function runAstro(cwd: string, config: AstroInlineConfig): Promise<void> {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/TOKEN|SECRET|^OFFPRINT_/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    ASTRO_TELEMETRY_DISABLED: "1",
    NODE_ENV: "production",
  };
  const child = fork(new URL("./astro-process.ts", import.meta.url), {
    cwd,
    env,
    execArgv: NODE_ARGUMENTS,
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });

  let failure: string | undefined;
  let log = "";
  child.on("message", (message) => {
    failure = String(message);
  });
  child.stderr?.on("data", (chunk) => {
    log += chunk;
  });
  child.send(config);

  const [code, signal] = await once(child, "close");
  if (code !== 0)
    throw new Error(
      `The pages could not be built: ${failure ?? /^\w*Error.*/m.exec(log)?.[0] ?? `Astro ended with ${signal ?? code}`}`,
    );
}
