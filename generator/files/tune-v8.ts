import { setFlagsFromString } from "node:v8";

/**
 * Stops V8's young generation from growing. A rebuild is over in seconds, and touching fresh memory
 * costs it more than the extra collections do. A busy server would grow by 60 MB for no gain.
 * V8 resets the flag whenever a thread starts.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  // So small a heap is collected in less time than it takes to wake other threads to help.
  setFlagsFromString("--no-parallel-scavenge");
}

/** Does the same for a child process, from its start. */
export const SMALL_HEAP_FLAG = "--max-semi-space-size=4";

/**
 * Has V8 optimise a function only after ten times its usual number of calls. In a rebuild, optimising
 * code that is merely warm takes a tenth of the processor time, and the run ends before that pays off.
 */
export function optimiseLater(): void {
  setFlagsFromString("--invocation-count-for-maglev=4000");
  setFlagsFromString("--invocation-count-for-turbofan=30000");
}

/** Sets the least size of the young generation for threads that start from now on. 0 is V8's own choice. */
export function startThreadsWith(youngMegabytes: number): void {
  setFlagsFromString(`--min-semi-space-size=${youngMegabytes}`);
  // V8 would take a parse's tokens for long-lived, and then spend a fifth of the time collecting them.
  setFlagsFromString("--no-allocation-site-pretenuring");
}
