import { join } from "node:path";
import { encodePath } from "../../posts/paths.ts";
import { escapeHtml } from "../../posts/plain-text.ts";
import type { Blog, Post } from "../../posts/post.ts";
import type { Assets } from "./assets.ts";

/**
 * Chinese and Japanese are indexed by the character, and the search page asks for a run of them as a
 * phrase. That finds any text exactly, where cutting words out by dictionary would often miss.
 */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]/gu;
const INLINE_TAG = /<\/?(?:a|b|code|del|em|i|mark|span|strong|sub|sup)\b[^>]*>/g;

/** Pagefind's index of the listed posts and pages, and the script that reads it. */
export async function buildSearchIndex(blog: Blog): Promise<Assets> {
  const pagefind = await import("pagefind");
  // One index for all posts. Its language only decides how other scripts' words are stemmed.
  const language = /^(zh|ja|ko|th)\b/.test(blog.language) ? "en" : blog.language;
  try {
    const { index, errors } = await pagefind.createIndex({ forceLanguage: language });
    if (!index) throw new Error(errors.join(" "));
    for (const post of blog.posts.filter(({ listed }) => listed)) {
      const added = await index.addHTMLFile({
        url: encodePath(post.path),
        content: searchable(post),
      });
      if (added.errors.length > 0) throw new Error(added.errors.join(" "));
    }
    const { files } = await index.getFiles();
    const needed = files.filter(({ path }) => !/-(ui|highlight)\.(js|css)$/.test(path));
    return new Map(needed.map(({ path, content }) => [join("pagefind", path), content]));
  } finally {
    await pagefind.close();
  }
}

function searchable({ title, standfirst, tags, portableHtml }: Post): string {
  const text = portableHtml.replace(INLINE_TAG, "").replace(/<[^>]*>/g, " ");
  const extras = escapeHtml(tags.map(({ name }) => name).join(" "));
  const page = `<html><body><h1>${escapeHtml(title)}</h1><p>${escapeHtml(standfirst ?? "")} ${text}</p><p>${extras}</p></body></html>`;
  return page.replace(UNSPACED, " $& ");
}
