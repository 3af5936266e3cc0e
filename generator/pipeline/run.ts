import { build } from "./build/build.ts";
import { OutputFolder } from "./disk/output-folder.ts";
import { withWorkFolder } from "./disk/work-folder.ts";
import type { RunOptions } from "./options.ts";
import { type Report, report } from "./report.ts";
import { sync } from "./sync/sync.ts";
import { openWorkshop } from "./workshop.ts";

/** Syncs, then builds. Neither the cache nor the site changes until both are ready. */
export async function run(options: RunOptions): Promise<Report> {
  const output = OutputFolder.for(options);

  return withWorkFolder(options.workFolder, options.progress, async () => {
    output.settle();
    const workshop = openWorkshop(options);
    const { cache } = workshop;
    const synced = await sync(workshop);
    const built = await build(synced.content, workshop);
    const result = report(cache.content, synced, built, options);
    if (!result.ok) return result;

    try {
      output.stage(built.site, built.blog.url);
      // The ledger goes first: an address must never be live without being on record.
      cache.save({ ...synced.content, ledger: built.ledger });
      output.swap();
    } finally {
      output.settle();
    }
    return result;
  });
}
