import { input } from "./input.ts";
import type { Blog, Masthead, Post, PostSummary } from "./types.ts";

export function blog(): Blog {
  return input().blog;
}

/** All that a component may know besides its props. */
export function masthead(): Masthead {
  return blog();
}

/** The posts that lists, feeds and search show, newest first. */
export function listedPosts(): Post[] {
  return blog().posts.filter(({ kind, listed }) => kind === "post" && listed);
}

export function summaryOf(post: Post): PostSummary {
  const { number, slug, path, title, date, language } = post;
  const { description, author, tags, updated, cover, readingMinutes, pinned, held } = post;
  return {
    number,
    slug,
    path,
    title,
    date,
    language,
    description,
    author,
    tags,
    updated,
    cover,
    readingMinutes,
    pinned,
    held,
  };
}
