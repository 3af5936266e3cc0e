import type { Rendered } from "../../markdown/render.ts";
import { digest } from "../disk/digest.ts";
import { codeFingerprint } from "../disk/own-package.ts";
import type { Store } from "../disk/store.ts";
import type { Progress } from "../options.ts";
import { type RenderJob, renderInWorkers } from "./render-pool.ts";

/** Renders each distinct body once, and remembers it from run to run. */
export class Renderer {
  /** Whether a post ran out of time, which it might not on another try. */
  hasTimedOut = false;
  readonly #store: Store;
  readonly #known = new Map<string, Rendered>();
  readonly #progress: Progress;

  constructor(store: Store, progress: Progress) {
    this.#store = store;
    this.#progress = progress;
  }

  /** The results, in the order of the jobs. */
  async render(jobs: readonly RenderJob[]): Promise<Rendered[]> {
    const keyed = jobs.map(({ markdown, options }) => {
      const key = digest(`${codeFingerprint()}${JSON.stringify(options)}${markdown}`);
      return { markdown, options, key };
    });
    const missing = new Map(
      keyed.filter(({ key }) => !this.#recall(key)).map((job) => [job.key, job]),
    );

    let done = 0;
    await renderInWorkers([...missing.values()], ({ key, options }, { rendered, timedOut }) => {
      this.#known.set(key, rendered);
      // A slow post gets another chance; a slow comment must not cost every build its time.
      if (!timedOut || options.comment) this.#store.set(key, Buffer.from(JSON.stringify(rendered)));
      else this.hasTimedOut = true;
      this.#progress(`Rendering ${++done} of ${missing.size}`);
    });
    return keyed.map(({ key }) => this.#known.get(key) as Rendered);
  }

  /** Forgets bodies that this run had no use for. */
  prune(): void {
    this.#store.prune();
  }

  #recall(key: string): boolean {
    const stored = this.#known.has(key) ? undefined : this.#store.get(key);
    if (stored) this.#known.set(key, JSON.parse(stored.toString()));
    return this.#known.has(key);
  }
}
