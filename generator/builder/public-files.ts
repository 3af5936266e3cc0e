import { join } from "node:path";
import { fileFor } from "../blog/paths.ts";
import type { Blog } from "../blog/types.ts";
import { walk } from "../files/folders.ts";
import { type Warning, warningAbout } from "../posts/warning.ts";
import type { Assets } from "./assets.ts";
import type { BuildOptions } from "./options.ts";

/** The author's `public/` folder. Symlinks are skipped, because one could point at any file on the machine. */
export function publicFiles({
  publicFolder: root = "",
  extraFiles = new Map(),
  config,
}: BuildOptions): {
  assets: Assets;
  warnings: Warning[];
} {
  const entries = root ? [...walk(root)] : [];
  const files = entries
    .filter(([, entry]) => entry.isFile())
    .map(([path]) => [path, join(root, path)] as const);
  return {
    assets: new Map([...files, ...extraFiles].map(([path, copyOf]) => [path, { copyOf }])),
    warnings: entries
      .filter(([, entry]) => entry.isSymbolicLink())
      .map(([path]) => ({
        message: `${config.public}/${path} is a symlink, so it is not copied. Put the file itself there.`,
      })),
  };
}

/** The home page, what the server reads, and the names of the site's folders. */
const NEEDED_BY_BLOG =
  /^(index\.html|feed\.json|api\/(posts|tags).*|_astro|api|archive|authors|cards|icons|media|offline|p|page|posts|search|series|tags)$/;

/** A public file replaces a file such as `robots.txt`. One in the way of a post or of `NEEDED_BY_BLOG` is left out. */
export function dropClashingFiles(files: Assets, { posts }: Blog): Warning[] {
  const kept = [...files.keys()].filter((file) => NEEDED_BY_BLOG.test(file));
  for (const file of kept) files.delete(file);
  const shadowed = posts.filter(({ path }) =>
    [files.delete(fileFor(path)), files.delete(path.slice(1, -1))].includes(true),
  );
  return [
    ...kept.map((file) => ({
      message: `The public file ${file} is left out, as the blog needs that address. If the folder is not meant for the blog, set public: "".`,
    })),
    ...shadowed.map((post) =>
      warningAbout(
        post,
        `a public file has its address, ${post.path}, and is left out. Rename the file, or give the post a slug.`,
      ),
    ),
  ];
}
