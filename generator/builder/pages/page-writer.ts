import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { FolderWriter } from "../../files/folders.ts";
import { NODE_ARGUMENTS } from "../../files/package-info.ts";
import type { CompiledSite } from "./compile-site.ts";
import { explainRenderError } from "./explain-error.ts";
import type { PageJob, RendererLocation } from "./page-worker.ts";
import { withoutSecrets } from "./without-secrets.ts";

/** Calls the compiled site, once. Its worker starts at once, which may be before the site is compiled. */
export class PageWriter {
  /** What `load` was given. */
  site: CompiledSite | undefined;
  readonly #worker: Worker;
  readonly #written: Promise<string[][]>;

  constructor() {
    this.#worker = new Worker(new URL("./page-worker.ts", import.meta.url), {
      execArgv: NODE_ARGUMENTS,
      env: withoutSecrets(process.env),
      // What a component logs must not get into the report.
      stdout: true,
      stderr: true,
    });
    this.#written = once(this.#worker, "message");
    // A failure is reported by `write`, which may be called later or never.
    this.#written.catch(() => {});
  }

  /** Has the worker load the renderer, while the blog is still being made. */
  load(site: CompiledSite, workFolder: string): void {
    this.site = site;
    const folder = join(workFolder, "renderer");
    rmSync(folder, { recursive: true, force: true });
    const writer = new FolderWriter(folder);
    for (const [file, code] of site.renderer) writer.write(file, code);
    const entry = writer.files.find((file) => file.startsWith("prerender-entry")) ?? "";

    const renderer: RendererLocation = {
      entry: pathToFileURL(join(folder, entry)).href,
      workFolder,
      siteKey: site.isPure ? site.key : undefined,
    };
    this.#worker.postMessage(renderer);
  }

  /** Resolves to the files that were written. */
  async write(job: PageJob, workingFolder: string): Promise<string[]> {
    this.#worker.postMessage(job);
    try {
      const [files = []] = await this.#written;
      return files;
    } catch (error) {
      const explained = explainRenderError(
        error as Error,
        this.site?.sourceMaps ?? new Map(),
        workingFolder,
      );
      throw Object.assign(explained, { code: (error as NodeJS.ErrnoException).code });
    }
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }
}
