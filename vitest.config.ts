import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  logLevel: "error",
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/install-chromium.ts", "test/support/priority.ts"],
    setupFiles: ["test/support/seed.ts"],
    // A test spends part of its time waiting, so one worker a core would leave the cores idle.
    maxWorkers: availableParallelism() + 1,
    // It imports JSON without saying so, which Node alone refuses.
    server: { deps: { inline: [/@actions\/workflow-parser/] } },
    testTimeout: 240_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 90_000, interval: 200 } },
  },
});
