import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { getPriority } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import type { Blog, PageKeys, SiteInput, WholePost } from "../../posts/post.ts";
import { NODE_ARGUMENTS } from "../disk/own-package.ts";
import { lowerPriority } from "../lower-priority.ts";
import type { RunOptions } from "../options.ts";
import { layOutProject } from "./astro-project.ts";
import { applyOwnLook } from "./own-look.ts";

/** Astro, building `site/`. It starts at once, and gets the blog later. */
export class AstroRun {
  readonly #root: string;
  readonly #out: string;
  readonly #child: ChildProcess;
  /** Resolves when the process has ended: to why, if it failed. */
  readonly #ended: Promise<string | undefined>;

  constructor(blogUrl: string, options: RunOptions) {
    this.#root = join(options.workFolder, "astro");
    const config = layOutProject(this.#root, blogUrl);
    applyOwnLook(join(this.#root, "src"), options);
    this.#out = config.outDir;

    const inherited = Object.entries(process.env).filter(
      ([name]) => !/TOKEN|SECRET|^OFFPRINT_/.test(name),
    );
    this.#child = fork(new URL("./astro-process.ts", import.meta.url), [JSON.stringify(config)], {
      cwd: this.#root,
      env: {
        ...Object.fromEntries(inherited),
        ASTRO_TELEMETRY_DISABLED: "1",
        NODE_ENV: "production",
      },
      execArgv: [...NODE_ARGUMENTS, "--max-semi-space-size=16"],
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    // Astro will be waiting for the blog, so the process that prepares that comes first.
    lowerPriority(this.#child, getPriority() + 5);
    this.#ended = outcomeOf(this.#child);
  }

  /** Builds each page whose key is not among `reusable`. Returns the folder, and the keys of all pages. */
  async build(
    blog: Blog<WholePost>,
    reusable: PageKeys,
  ): Promise<{ site: string; keys: PageKeys }> {
    // Bodies are most of a blog, and are read only for the pages that are built.
    const input: SiteInput = { blog: { ...blog, posts: [] }, bodies: {}, reusable };
    const file = openSync(join(this.#root, "bodies"), "w");
    try {
      let start = 0;
      for (const { html, portableHtml, ...post } of blog.posts) {
        writeFileSync(file, html);
        writeFileSync(file, portableHtml);
        input.blog.posts.push(post);
        input.bodies[post.bodyKey] = {
          html: [start, html.length],
          portableHtml: [start + html.length, portableHtml.length],
        };
        start += html.length + portableHtml.length;
      }
    } finally {
      closeSync(file);
    }
    writeFileSync(join(this.#root, "input.json"), JSON.stringify(input));
    writeFileSync(join(this.#root, "keys.jsonl"), "");
    // If Astro has already ended, `#ended` says why.
    this.#child.send("go", () => {});

    const failure = await this.#ended;
    if (failure) throw new Error(`The pages could not be built: ${failure}`);
    const lines = readFileSync(join(this.#root, "keys.jsonl"), "utf8").split("\n").filter(Boolean);
    return { site: this.#out, keys: Object.assign({}, ...lines.map((line) => JSON.parse(line))) };
  }

  async stop(): Promise<void> {
    this.#child.kill("SIGKILL");
    await this.#ended;
  }
}

async function outcomeOf(child: ChildProcess): Promise<string | undefined> {
  let failure: string | undefined;
  child.on("message", (message) => {
    failure = String(message);
  });
  try {
    const [log, [code, signal]] = await Promise.all([
      child.stderr ? text(child.stderr) : "",
      once(child, "close"),
    ]);
    return code === 0
      ? undefined
      : (failure ?? /^\w*Error.*/m.exec(log)?.[0] ?? `Astro ended with ${signal ?? code}`);
  } catch (error) {
    return (error as Error).message;
  }
}
