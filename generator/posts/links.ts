import { decodePath, encodePath, isReserved, withoutBase } from "./paths.ts";

export interface BlogMap {
  blogUrl: string;
  repositoryUrl: string;
  /** Published posts by number. */
  posts: ReadonlyMap<number, { path: string; title: string }>;
  /** Every path that answers besides Offprint's own: posts, pages and redirects. */
  paths: ReadonlySet<string>;
}

/** Resolves the addresses in a body that depend on the rest of the blog. */
export interface Links {
  /** `title` is set when the link leads to a published post. */
  toPage(href: string, from: number): { href: string; title?: string };
  toFile(src: string): string;
}

export function linksWithin({ blogUrl, repositoryUrl, posts, paths }: BlogMap): Links {
  const base = new URL(blogUrl).pathname.slice(0, -1);
  const github = new URL(repositoryUrl);
  const issues = `${repositoryUrl}/issues/`.toLowerCase();

  const answering = (path: string): string | undefined => {
    if (paths.has(`${path}/`) || /^\/(tags|archive|search)$/.test(path)) return `${path}/`;
    return paths.has(path) || isReserved(path) || path.startsWith("/posts/") ? path : undefined;
  };

  /** A link from the root is to the blog if the blog has that address. On GitHub it led to GitHub. */
  const fromRoot = (href: string): string => {
    const [, written = "", suffix = ""] = /^([^?#]*)(.*)$/s.exec(href) ?? [];
    const path = decodePath(written);
    const inner = withoutBase(path, blogUrl);
    const own = paths.has(path) ? path : (answering(inner) ?? answering(path));
    if (own) return base + encodePath(own) + suffix;
    return inner === path ? github.origin + href : href;
  };

  const toFile = (src: string): string => (/^\/(?!\/)/.test(src) ? fromRoot(src) : src);

  return {
    toFile,
    toPage(written, from) {
      const href = toFile(written);
      const [, number] = href.toLowerCase().startsWith(issues)
        ? (/^(\d+)\/?$/.exec(href.slice(issues.length)) ?? [])
        : [];
      // A post that links to its own issue means the discussion there.
      const post = Number(number) === from ? undefined : posts.get(Number(number));
      return post ? { href: base + encodePath(post.path), title: post.title } : { href };
    },
  };
}
