import { hash } from "node:crypto";
import type { GetStaticPathsItem } from "astro";

/** A post is among the props of several routes, and is digested once. */
const digests = new WeakMap<object, string>();

/** Lets the generator keep these pages, and use each again for as long as its props are the same. */
export function reusable(pages: GetStaticPathsItem[]): GetStaticPathsItem[] {
  return pages.map((page) => {
    const props = Object.entries(page.props ?? {}).map(([name, value]) => [name, digestOf(value)]);
    return { ...page, cacheKey: JSON.stringify(props) };
  });
}

function digestOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!digests.has(value)) digests.set(value, hash("sha1", JSON.stringify(value)));
  return [digests.get(value)];
}
