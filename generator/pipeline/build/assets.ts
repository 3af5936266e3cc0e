import { copyFileSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { writeInto } from "../disk/files.ts";

/** Files of the site's that Astro does not make, by their path in it. */
export type Assets = Map<string, Uint8Array | string | { copyOf: string }>;

export function writeAssets(site: string, assets: Assets): void {
  for (const [path, source] of assets) {
    if (typeof source === "string" || source instanceof Uint8Array) {
      writeInto(site, path, source);
    } else {
      mkdirSync(dirname(join(site, path)), { recursive: true });
      copyFileSync(source.copyOf, join(site, path));
    }
  }
}
