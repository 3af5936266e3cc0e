import { encodePath, fileFor, isSafeName, urlFor } from "../../posts/paths.ts";
import { escapeHtml } from "../../posts/plain-text.ts";
import type { Masthead } from "../../posts/post.ts";
import { foldName } from "../../posts/slug.ts";
import type { Assets } from "./assets.ts";

/** A page at each old address that sends the reader on, for hosts that cannot answer 301. */
export function redirectPages(
  redirects: ReadonlyMap<string, string>,
  { url: blogUrl, language }: Masthead,
): Assets {
  const pages: Assets = new Map();
  const base = new URL(blogUrl).pathname.slice(0, -1);
  for (const [from, to] of redirects) {
    // On macOS and Windows it would overwrite the post itself.
    if (foldName(from) === foldName(to) && process.platform !== "linux") continue;
    if (process.platform === "win32" && !from.split("/").every(isSafeName)) continue;
    const href = escapeHtml(base + encodePath(to));
    const url = escapeHtml(urlFor(to, blogUrl));
    const page = `<!doctype html>
<html lang="${language}"><meta charset="utf-8"><meta name="color-scheme" content="light dark">
<title>${url}</title><link rel="canonical" href="${url}">
<meta http-equiv="refresh" content="0; url=${href}">
<a href="${href}">${url}</a><script>location.replace(document.links[0].href+location.hash)</script></html>
`;
    pages.set(fileFor(from), page);
  }
  return pages;
}
