// Astro's build, in a process of its own: it changes the environment, depends on the working folder
// and keeps what it has loaded, none of which should outlive one build.
import { once } from "node:events";
import { type AstroInlineConfig, build } from "astro";

// A build that outlived a killed Offprint would write into the next run's folders.
process.once("disconnect", () => process.exit(1));

const config: AstroInlineConfig = JSON.parse(process.argv[2] ?? "");
const blogIsWritten = once(process, "message");

try {
  // The components are bundled while the posts are still being prepared. Only pages wait for them.
  const waitForBlog = {
    name: "wait-for-blog",
    closeBundle: async () => void (await blogIsWritten),
  };
  // There are no content collections. Astro takes this option but does not declare it.
  await build({ ...config, vite: { ...config.vite, plugins: [waitForBlog] } }, {
    sync: false,
  } as object);
  process.exit(0);
} catch (error) {
  process.send?.((error as Error).message, () => process.exit(1));
}
