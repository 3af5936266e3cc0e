import { expect, test } from "vitest";
import { BackgroundTask } from "../../api/background-task.ts";

test("a burst of wakes during a run folds into one more", async () => {
  const runs = [];
  const task = new BackgroundTask(
    "test",
    () => {},
    () => new Promise((finish) => runs.push(finish)),
  );
  for (let wakes = 0; wakes < 5; wakes++) task.wake();
  expect(runs).toHaveLength(1);
  runs[0]();
  await expect.poll(() => runs).toHaveLength(2);
  runs[1]();
  await expect.poll(() => task.isRunning).toBe(false);
  expect(runs).toHaveLength(2);
});
