import { posix } from "node:path";
import { destination } from "../convert/addresses.ts";
import { image, link } from "../convert/blocks.ts";
import { toGitHubMarkdown } from "../convert/dialects.ts";
import { firstHeading } from "../convert/first-heading.ts";
import { replaceOutsideCode } from "../convert/parse.ts";
import type { OldBlog, OldPost, ReadOptions } from "../posts/old-blog.ts";
import {
  commonFields,
  hasMaths,
  MARKDOWN_FILE,
  type PostFile,
  readPostFiles,
  stemOf,
  withhold,
} from "../posts/post-files.ts";
import { Settings } from "../posts/settings.ts";
import { SourceFolder } from "../posts/source-folder.ts";

const WIKI_LINK = /(!?)\[\[([^[\]|#\n]+)(#[^[\]|\n]*)?(?:\|([^[\]\n]*))?\]\]/g;

/** A folder of Markdown files, from any tool or none. Only a post's front matter can tell its old address. */
export function readMarkdown(source: string, { url }: ReadOptions): OldBlog {
  const folder = new SourceFolder(source);
  const others = folder.files.filter((file) => !MARKDOWN_FILE.test(file));
  const blog: OldBlog = {
    config: { url },
    posts: [],
    withheld: [],
    lists: {},
    folder,
    files: new Map(others.map((file) => [`/${file.replace(/^(public|static)\//, "")}`, file])),
    leftBehind: [],
  };
  const files = folder.files.filter(
    (file) => MARKDOWN_FILE.test(file) && !/^(readme|license|changelog|contributing)\./i.test(file),
  );
  blog.posts = readPostFiles(folder, files, blog.leftBehind)
    .filter((file) => !withhold(file, blog.withheld))
    .map((file) => toPost(file, folder));
  return blog;
}

function toPost(post: PostFile, folder: SourceFolder): OldPost {
  const { file, front = new Settings() } = post;
  const common = commonFields(post);
  const name = /^(index|readme)$/i.test(stemOf(file))
    ? posix.basename(posix.dirname(`/${file}`))
    : stemOf(file);
  const [, day, undated = name] = /^(\d{4}-\d\d-\d\d)[-_ ]*(.*)$/.exec(name) ?? [];
  const [heading, headingText] = firstHeading(post.body);
  const title = common.title || headingText || undated || name;
  const body = headingText === title ? post.body.slice(heading.length) : post.body;
  return {
    ...common,
    title,
    kind: front.text("layout", "type") === "page" ? "page" : "post",
    date:
      front.text("date", "pubDate", "pubDatetime", "publishDate", "published_at", "created") ?? day,
    slug: front.text("slug") ?? undated,
    paths: front
      .list("permalink", "url", "path", "redirect_from")
      .concat(front.list("aliases").filter((alias) => alias.startsWith("/")))
      .map((path) => posix.join("/", path.replace(/^https?:\/\/[^/]+/, ""))),
    isDraft: common.isDraft || /(^|\/)_?drafts?\//i.test(file),
    joinsLines: true,
    convert: () =>
      toGitHubMarkdown(
        { markdown: withoutWikiLinks(body, file, folder), unconverted: [] },
        { hasMaths: hasMaths(front) },
      ),
  };
}

/** Obsidian and its kin link to a file by its name alone. */
function withoutWikiLinks(markdown: string, from: string, folder: SourceFolder): string {
  return replaceOutsideCode(
    markdown,
    WIKI_LINK,
    ([written, embeds, name = "", fragment = "", label]) => {
      const file = folder.files.find((each) =>
        [name, `${name}.md`].some((end) => `/${each}`.endsWith(`/${end}`)),
      );
      if (!file) return written;
      const address = destination(posix.relative(posix.dirname(from), file));
      return embeds && !MARKDOWN_FILE.test(file)
        ? image({ src: address })
        : link(label ?? name, address + fragment);
    },
  );
}
