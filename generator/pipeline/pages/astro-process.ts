// Astro's build, in a process of its own: it changes the environment, depends on the working folder
// and keeps what it has loaded, none of which should outlive one build.
import { type AstroInlineConfig, build } from "astro";

// A build that outlived a killed Offprint would write into the next run's folders.
process.once("disconnect", () => process.exit(1));

process.once("message", async (config: AstroInlineConfig) => {
  try {
    await build(config);
    process.exit(0);
  } catch (error) {
    process.send?.((error as Error).message, () => process.exit(1));
  }
});
