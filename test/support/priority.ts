import { getPriority, setPriority } from "node:os";

/**
 * Vitest's global set-up. `offprint serve` rebuilds at this priority, and would be starved by tests
 * that ran at a higher one.
 */
export function setup() {
  setPriority(Math.max(getPriority(), 10));
}
