// The finished blog, as the site and the API get it. A `path` starts at the blog's root, leaves the
// sub-path out and is not percent-encoded.

export interface Heading {
  id: string;
  level: number;
  text: string;
}

export interface Tag {
  name: string;
  /** Null when no listed post has the tag, so that it has no page. */
  slug: string | null;
  path: string | null;
}

export interface Author {
  login: string;
  url: string;
}

/** As much of a post as another post shows of it. */
export interface PostLink {
  number: number;
  slug: string;
  path: string;
  title: string;
  date: string;
  language: string;
}

/** A post as a list shows it. */
export interface PostSummary extends PostLink {
  description: string;
  author: Author;
  tags: Tag[];
  updated: string;
  cover: string | null;
  readingMinutes: number;
  pinned: boolean;
}

export interface Post extends PostSummary {
  kind: "post" | "page";
  /** False when the post is reachable by its address alone. */
  listed: boolean;
  /** The description, if the author wrote one: it is then shown under the title. */
  standfirst: string | null;
  issueUrl: string;
  canonical: string | null;
  headings: Heading[];
  related: (PostLink & { score: number })[];
  /** The body for the post's own page. */
  html: string;
  /** The body without page furniture and with absolute addresses, for feeds, mail and JSON. */
  portableHtml: string;
}

/** What every page needs to know of the blog. */
export interface Masthead {
  title: string;
  description: string;
  /** Absolute, with the sub-path, ending in a slash. */
  url: string;
  language: string;
  timezone: string;
  repositoryUrl: string;
  navigation: { label: string; href: string }[];
  giscus: { repo: string; repoId: string; category: string; categoryId: string } | null;
}

export interface Blog extends Masthead {
  postsPerPage: number;
  /** Every published post and page, newest first. */
  posts: Post[];
}

/** A post in `/api/posts.json`. These fields are public, and stay. */
export interface PostJson {
  number: number;
  slug: string;
  url: string;
  title: string;
  description: string;
  tags: string[];
  author: { login: string; url: string };
  date: string;
  updated: string;
  cover: string | null;
  readingMinutes: number;
  pinned: boolean;
  issueUrl: string;
  related: { number: number; slug: string; title: string; url: string; score: number }[];
}
