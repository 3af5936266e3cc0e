import type { Content, Ledger } from "../cache/content.ts";
import type { Config } from "../config/schema.ts";
import { forPage, portable } from "../markdown/place-in-blog.ts";
import type { Rendered } from "../markdown/render.ts";
import { assignAddresses } from "../posts/addresses.ts";
import { hasLabel } from "../posts/labels.ts";
import { type Links, linksWithin } from "../posts/links.ts";
import { urlFor } from "../posts/paths.ts";
import type { Blog, Post, PostLink, Tag } from "../posts/post.ts";
import { relatedAmong } from "../posts/related.ts";
import type { Entry } from "../posts/select.ts";
import { assignSlugs, nameTags } from "../posts/tags.ts";
import { type Warning, warningAbout } from "../posts/warning.ts";
import { blogUrl, masthead } from "./masthead.ts";

export interface RenderedEntry extends Entry {
  rendered: Rendered;
}

export interface Composed {
  blog: Blog;
  /** From old paths to current ones. */
  redirects: Map<string, string>;
  ledger: Ledger;
  warnings: Warning[];
}

interface Setting {
  config: Config;
  url: string;
  repositoryUrl: string;
  links: Links;
}

/** Turns rendered issues into the blog: addresses, tags, links between posts, related posts. */
export function compose(
  entries: readonly RenderedEntry[],
  content: Content,
  config: Config,
): Composed {
  const url = blogUrl(config, content.repository);
  const repositoryUrl = content.repository.url;

  const claims = entries.map((entry) => ({
    ...entry,
    slug: entry.metadata.slug,
    aliases: entry.metadata.aliases,
  }));
  const { addresses, places, redirects, warnings } = assignAddresses(
    claims,
    content.ledger.addresses,
    url,
  );
  const placed = entries.map((entry) => ({ ...entry, ...(places.get(entry.number) as Place) }));

  const tagNames = nameTags(
    entries.map(({ issue, metadata }) => ({ labels: issue.labels, tags: metadata.tags })),
    config.publish,
  );
  const isListed = ({ kind, issue }: Entry): boolean =>
    kind === "post" && !hasLabel(issue, "unlisted");
  const tagSlugs = assignSlugs(
    entries.flatMap((entry, at) => (isListed(entry) ? (tagNames[at] ?? []) : [])),
    content.ledger.tags,
    "tag",
  );
  const tags = new Map(
    Object.entries(tagSlugs).map(([slug, name]) => [name, { name, slug, path: `/tags/${slug}/` }]),
  );

  const links = linksWithin({
    blogUrl: url,
    repositoryUrl,
    posts: new Map(placed.map((entry) => [entry.number, entry])),
    paths: new Set([...placed.map(({ path }) => path), ...redirects.keys()]),
  });

  const posts = placed
    .map((entry, at) => {
      // A tag that only unlisted posts carry has no page, since that page would be a list.
      const own = (tagNames[at] ?? []).map(
        (name) => tags.get(name) ?? { name, slug: null, path: null },
      );
      return toPost(entry, own, { config, url, repositoryUrl, links });
    })
    .sort((a, b) => Date.parse(b.date) - Date.parse(a.date) || b.number - a.number);
  relate(posts);

  return {
    blog: { ...masthead(content, config, posts), postsPerPage: config.postsPerPage, posts },
    redirects,
    ledger: { addresses, tags: tagSlugs, published: entries.map(({ number }) => number) },
    warnings: [
      ...warnings,
      ...entries.flatMap((entry) =>
        entry.rendered.warnings.map((text) => warningAbout(entry, text)),
      ),
    ],
  };
}

type Place = Pick<Post, "slug" | "path">;

function toPost(
  entry: RenderedEntry & Place,
  tags: Tag[],
  { config, url, repositoryUrl, links }: Setting,
): Post {
  const { number, kind, title, slug, path, date, issue, metadata, rendered } = entry;
  const placement = { links, number, url: urlFor(path, url) };
  const cover =
    metadata.cover &&
    links.toFile(
      metadata.cover.startsWith(".")
        ? new URL(metadata.cover, `${repositoryUrl}/issues/`).href
        : metadata.cover,
    );

  return {
    number,
    kind,
    slug,
    path,
    title,
    description: metadata.description ?? rendered.summary,
    standfirst: metadata.description ?? null,
    language: metadata.language ?? config.language,
    author: {
      login: issue.author.login,
      url: new URL(`/${encodeURIComponent(issue.author.login)}`, repositoryUrl).href,
    },
    tags,
    date,
    updated: Date.parse(issue.updatedAt) > Date.parse(date) ? issue.updatedAt : date,
    cover: cover ?? null,
    readingMinutes: rendered.readingMinutes,
    pinned: issue.pinned,
    listed: !hasLabel(issue, "unlisted"),
    issueUrl: `${repositoryUrl}/issues/${number}`,
    canonical: metadata.canonical ?? null,
    headings: rendered.headings,
    related: [],
    html: forPage(rendered.html, placement),
    portableHtml: portable(rendered.html, placement),
  };
}

function relate(newestFirst: readonly Post[]): void {
  const posts = newestFirst.filter(({ kind }) => kind === "post");
  const findRelated = relatedAmong(posts.filter(({ listed }) => listed));
  for (const post of posts) {
    post.related = findRelated(post).map(({ post: other, score }) => ({ ...linkTo(other), score }));
  }
}

function linkTo({ number, slug, path, title, date, language }: Post): PostLink {
  return { number, slug, path, title, date, language };
}
