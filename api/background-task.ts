import type { Log } from "./log.ts";

const RETRY_SECONDS = [1, 5, 15, 60, 300];
/** `setTimeout` fires at once if asked to wait much longer. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/**
 * Runs a task in the background, one run at a time. Any number of wakes during a run fold into one
 * more, and a failed run is tried again, ever more slowly, until one succeeds.
 */
export class BackgroundTask {
  /** Of the last run. */
  error: string | null = null;
  finishedAt: string | null = null;
  readonly #run: () => Promise<void>;
  readonly #stopping = new AbortController();
  #running: Promise<void> | undefined;
  #isWanted = false;
  #failures = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(name: string, log: Log, task: (signal: AbortSignal) => Promise<void>) {
    this.#run = async () => {
      try {
        await task(this.#stopping.signal);
        this.error = null;
        this.#failures = 0;
      } catch (error) {
        if (this.#stopping.signal.aborted) return;
        const seconds = RETRY_SECONDS[Math.min(this.#failures++, RETRY_SECONDS.length - 1)] ?? 0;
        this.error = (error as Error).message;
        log("error", `${name} failed`, { error: this.error, retryInSeconds: seconds });
        this.wakeAt(Date.now() + seconds * 1000);
      }
      this.finishedAt = new Date().toISOString();
    };
  }

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  wake(): void {
    this.#isWanted = true;
    if (!this.#stopping.signal.aborted) this.#running ??= this.#drain();
  }

  /** The run has got something done, so if it fails after all, the waits start again from the shortest. */
  noteProgress(): void {
    this.#failures = 0;
  }

  /** Wakes it, and resolves once a run that started after this call has ended. */
  async runNow(): Promise<void> {
    this.wake();
    await this.#running;
  }

  /** Takes the place of any wake that was set before. */
  wakeAt(time: number): void {
    clearTimeout(this.#timer);
    const wait = Math.min(time - Date.now(), MAX_TIMER_MS);
    this.#timer = setTimeout(
      () => (Date.now() >= time ? this.wake() : this.wakeAt(time)),
      Math.max(0, wait),
    ).unref();
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#running;
    clearTimeout(this.#timer);
  }

  async #drain(): Promise<void> {
    while (this.#isWanted && !this.#stopping.signal.aborted) {
      this.#isWanted = false;
      clearTimeout(this.#timer);
      await this.#run();
    }
    this.#running = undefined;
  }
}
