import type { RunOptions } from "../options.ts";
import { AstroRun } from "./astro-run.ts";

/** Keeps at most one Astro going, so that it can be started on a guess, before the blog is known. */
export class PageBuilder {
  readonly #options: RunOptions;
  #current: { blogUrl: string; astro: AstroRun } | undefined;

  constructor(options: RunOptions) {
    this.#options = options;
  }

  /** The Astro for `blogUrl`, which is started unless it already runs. */
  async start(blogUrl: string): Promise<AstroRun> {
    if (this.#current?.blogUrl !== blogUrl) {
      await this.stop();
      this.#current = { blogUrl, astro: new AstroRun(blogUrl, this.#options) };
    }
    return this.#current.astro;
  }

  async stop(): Promise<void> {
    await this.#current?.astro.stop();
    this.#current = undefined;
  }
}
