import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Files of the site's that Astro does not make, by their path in it. A function keeps a large one out of memory until then. */
export type Assets = Map<string, Uint8Array | string | { copyOf: string } | (() => Uint8Array)>;

export function writeAssets(site: string, assets: Assets): void {
  for (const [path, source] of assets) {
    const target = join(site, path);
    mkdirSync(dirname(target), { recursive: true });
    // A page that was carried over is a link to the live site's file, which must not be written through.
    rmSync(target, { force: true });
    if (typeof source === "function") writeFileSync(target, source());
    else if (typeof source === "object" && "copyOf" in source) copyFileSync(source.copyOf, target);
    else writeFileSync(target, source);
  }
}
