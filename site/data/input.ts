import { hash } from "node:crypto";
import { appendFileSync, openSync, readFileSync, readSync } from "node:fs";
import type { GetStaticPathsItem } from "astro";
import type { Body, PageKeys, Post, SiteInput } from "./types.ts";

// The pipeline leaves its files in the folder that it runs Astro in, and reads `keys.jsonl` from there.

let loaded: SiteInput | undefined;
let bodies: number | undefined;

export function input(): SiteInput {
  loaded ??= JSON.parse(readFileSync("input.json", "utf8")) as SiteInput;
  return loaded;
}

export function bodyOf({ bodyKey }: Post, form: keyof Body): string {
  const [start, length] = input().bodies[bodyKey]?.[form] ?? [0, 0];
  const bytes = Buffer.allocUnsafe(length);
  bodies ??= openSync("bodies", "r");
  return bytes.toString("utf8", 0, readSync(bodies, bytes, 0, length, start));
}

/**
 * Leaves out the pages that the last build made from the same props and masthead, which the pipeline
 * then carries over. A route that uses this may read nothing else of the blog.
 */
export function onlyChanged<Page extends GetStaticPathsItem & { file: string }>(
  pages: Page[],
): Page[] {
  const { blog, reusable } = input();
  const shared = JSON.stringify({ ...blog, posts: undefined });
  const keys: PageKeys = Object.fromEntries(
    pages.map(({ file, props }) => [
      file,
      hash("sha1", shared + JSON.stringify(props), "base64url"),
    ]),
  );
  appendFileSync("keys.jsonl", `${JSON.stringify(keys)}\n`);
  return pages.filter(({ file }) => keys[file] !== reusable[file]);
}

/** The file of the page at `path`. */
export function fileOf(path: string): string {
  return `${path.slice(1)}index.html`;
}
