import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { decodePath, encodePath } from "../../blog/paths.ts";
import { contains } from "../../files/folders.ts";
import { isMediaFile } from "../../media/file-types.ts";
import type { RunOptions } from "../../options.ts";
import { knownKey } from "../../posts/metadata/keys.ts";
import { slugify } from "../../posts/slug.ts";
import { findAddresses, isRelative, splitAddress } from "../convert/addresses.ts";
import { applyEdits, parse } from "../convert/parse.ts";
import { type LocalPost, readLocalPost } from "./local-post.ts";

export interface PostWithFiles extends LocalPost {
  /** The files beside it that it uses, each by the path that it gets in the site. */
  files: Map<string, string>;
  problems: string[];
}

type Folders = Pick<RunOptions, "folder" | "publicFolder">;

/** Turns each address of a file beside the post into the one that the file will have on the blog. */
export function withLocalFiles(post: LocalPost, folders: Folders): PostWithFiles {
  const files = new Map<string, string>();
  const problems: string[] = [];

  const move = (address: string): string => {
    // This is how an issue names a file of its repository.
    if (!isRelative(address) || /^(\.\.\/)+(blob|raw|tree|issues|pull)\//.test(address))
      return address;
    const [written, suffix] = splitAddress(address);
    const path = resolve(dirname(post.path), decodePath(written));
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
      problems.push(`there is no file ${written} beside it.`);
      return address;
    }
    if (/\.(md|markdown)$/i.test(path)) return (addressOfPost(path, folders) ?? written) + suffix;
    if (folders.publicFolder && contains(folders.publicFolder, path))
      return `/${encodePath(relative(folders.publicFolder, path).replaceAll(sep, "/"))}${suffix}`;
    if (!mayPublish(path, post, folders)) {
      problems.push(`${written} is not brought along. Put it beside the post.`);
      return address;
    }
    const inner = relative(dirname(post.path), path)
      .split(sep)
      .filter((name) => name !== "..");
    const sitePath = [
      "files",
      ...new Set([slugOf(post) || "post", ...inner.slice(0, -1)]),
      basename(path),
    ].join("/");
    files.set(sitePath, path);
    return `/${encodePath(sitePath)}${suffix}`;
  };

  const edits = findAddresses(parse(post.markdown)).flatMap(({ url, replace }) => {
    const moved = move(url);
    return moved === url ? [] : replace(moved);
  });
  const metadata = new Map(post.metadata);
  for (const [key, value] of metadata) {
    const isBeside =
      typeof value === "string" && existsSync(resolve(dirname(post.path), decodePath(value)));
    if (knownKey(key) === "cover" && isBeside) metadata.set(key, move(value));
  }
  return { ...post, markdown: applyEdits(post.markdown, edits), metadata, files, problems };
}

/** A link must not be enough to publish a file from elsewhere on the machine, or a hidden one. */
function mayPublish(path: string, post: LocalPost, { folder }: Folders): boolean {
  const real = realpathSync(path);
  const roots = [
    dirname(post.path),
    ...(isMediaFile(real) ? [folder, dirname(dirname(post.path))] : []),
  ];
  return roots.some((root) => {
    const within = realpathSync(root);
    return contains(within, real) && !/(^|[/\\])\./.test(relative(within, real));
  });
}

function slugOf({ metadata, title }: LocalPost): string {
  const [, slug] = [...metadata].find(([key]) => knownKey(key) === "slug") ?? [];
  return slugify(typeof slug === "string" ? slug : "") || slugify(title);
}

function addressOfPost(path: string, { folder }: Folders): string | undefined {
  try {
    const post = readLocalPost(path, folder);
    return post.tags.some((tag) => /^page$/i.test(tag))
      ? `/${slugOf(post)}/`
      : `/posts/${slugOf(post)}/`;
  } catch {
    return undefined;
  }
}
