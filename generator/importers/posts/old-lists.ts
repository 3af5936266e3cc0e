import { slugify } from "../../posts/slug.ts";

/** Where Offprint lists a tag's posts, or a series'. If the blog has no such page, the build finds another. */
export function listFor(name: string, folder: "tags" | "series" = "tags"): string {
  const slug = slugify(name);
  return slug ? `/${folder}/${slug}/` : "/archive/";
}

/** The later pages of the old home page, for a `pattern` such as `/page:num/`. */
export function homePages(
  pattern: string,
  postCount: number,
  perPage: number,
): Record<string, string> {
  const pageCount = Math.ceil(postCount / (perPage > 0 ? perPage : 10));
  const numbers = Array.from({ length: pageCount }, (_, at) => String(at + 1));
  return Object.fromEntries(
    numbers.map((number) => [
      `/${pattern.replace(":num", number)}/`.replace(/\/+/g, "/"),
      number === "1" ? "/" : `/page/${number}/`,
    ]),
  );
}

/** Where a page that only held the old theme's list now leads, if its name tells. */
export function listNamed(name: string): string | undefined {
  if (/search/i.test(name)) return "/search/";
  if (/tag|categor|topic/i.test(name)) return "/tags/";
  return /archive|posts|blog/i.test(name) ? "/archive/" : undefined;
}
