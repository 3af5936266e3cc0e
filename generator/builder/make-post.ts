import { urlFor } from "../blog/paths.ts";
import { languageDirection } from "../blog/scripts.ts";
import type { Post } from "../blog/types.ts";
import type { Content } from "../cache/content.ts";
import type { Config } from "../config/schema.ts";
import { withBlogLinks } from "../markdown/place-in-blog.ts";
import { isOnLaterDay } from "../posts/dates.ts";
import { sharesScript } from "../posts/guess-language.ts";
import { hasLabel } from "../posts/labels.ts";
import type { Links } from "../posts/links.ts";
import { displayName, personIn } from "../posts/people.ts";
import { coverOf } from "../posts/select.ts";
import { type Body, bodyKey, readBody } from "./bodies.ts";
import { socialLink } from "./config-links.ts";
import { firstPicture } from "./first-picture.ts";
import type { RenderedEntry } from "./render-posts.ts";

export type PlacedEntry = RenderedEntry &
  Pick<Post, "slug" | "path" | "tags"> & { authorPath: string | null };

/** A post with its body. The fields that lead to other posts are filled in once all posts exist. */
export function makePost(
  entry: PlacedEntry,
  links: Links,
  {
    content: { repository, ledger, names },
    config,
    url,
  }: { content: Content; config: Config; url: string },
): { post: Post; body: Body } {
  const { number, kind, title, slug, path, date, tags, issue, metadata, rendered, comments } =
    entry;
  const { login, avatarUrl } = issue.author;
  const person = personIn(config, login);
  const coverUrl = coverOf(metadata, repository.url);
  const cover = coverUrl ? (links.toPicture(coverUrl) ?? { src: links.toFile(coverUrl) }) : null;
  const place = { number, url: urlFor(path, url), hasCover: cover !== null };
  const placement = { ...place, links };
  const hasCopies = rendered.media.some(links.toPicture);
  const guessed =
    rendered.language && !sharesScript(config.language, rendered.language)
      ? rendered.language
      : undefined;
  const language = metadata.language ?? guessed ?? config.language;
  // A post that is dated back was not edited by being written.
  const isEdited = [date, issue.createdAt].every((time) =>
    isOnLaterDay(issue.updatedAt, time, config.timezone),
  );

  const post: Post = {
    number,
    kind,
    slug,
    path,
    title,
    description: metadata.description ?? rendered.summary,
    subtitle: metadata.description ?? null,
    language,
    direction: (metadata.language ? undefined : rendered.direction) ?? languageDirection(language),
    author: {
      login,
      name: displayName(login, config, names),
      bio: person?.bio ?? "",
      links: person?.links.map((link) => socialLink(link, url)) ?? [],
      url: new URL(`/${encodeURIComponent(login)}`, repository.url).href,
      path: entry.authorPath,
      avatar: links.toPicture(avatarUrl ?? "") ?? null,
    },
    tags,
    date,
    updated: Date.parse(issue.updatedAt) > Date.parse(date) ? issue.updatedAt : date,
    edited: isEdited ? issue.updatedAt : null,
    cover,
    firstPicture: hasCopies ? firstPicture(readBody(rendered, "html"), links) : null,
    preview: cover?.share ? { src: cover.share, width: 1200, height: 630 } : cover,
    readingMinutes: rendered.readingMinutes,
    pinned: issue.pinned,
    held: entry.held,
    listed: !hasLabel(issue, "unlisted"),
    issueUrl: `${repository.url}/issues/${number}`,
    feedId: ledger.feedIds[number] ?? `${ledger.origin ?? repository.url}/issues/${number}`,
    canonical: metadata.canonical ?? null,
    headings: rendered.headings,
    related: [],
    mentionedIn: [],
    translations: [],
    onHomePage: null,
    series: null,
    older: null,
    newer: null,
    comments: repository.isPrivate
      ? comments.map((comment) => ({ ...comment, html: withBlogLinks(comment.html, placement) }))
      : comments,
    hasMaths: rendered.hasMaths,
    hasDiagram: rendered.hasDiagram,
    bodyKey: bodyKey(rendered, placement),
  };
  return { post, body: { ...place, file: rendered.file } };
}
