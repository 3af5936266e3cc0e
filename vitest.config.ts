import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/install-chromium.ts"],
    setupFiles: ["test/support/seed.ts"],
    // Most of the time goes to waiting for builds, so the usual spare core would stand idle.
    maxWorkers: "100%",
    // It imports JSON without saying so, which Node alone refuses.
    server: { deps: { inline: [/@actions\/workflow-parser/] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
