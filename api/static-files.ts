import { createReadStream, type Stats } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { Readable } from "node:stream";
import type { Context, Handler } from "hono";
import { getMimeType } from "hono/utils/mime";

interface Options {
  folder: string;
  /** The blog's sub-path, with a slash at each end. */
  base: string;
}

interface File {
  path: string;
  stats: Stats;
}

/** Serves the built site as a static host would. */
export function staticFiles({ folder, base }: Options): Handler {
  return async (context) => {
    const { pathname, search } = new URL(context.req.url);
    if (pathname === "/" && base !== "/") return context.redirect(base);

    const path = `${pathname}/`.startsWith(base)
      ? decode(pathname.slice(base.length - 1))
      : undefined;
    const file =
      path === undefined
        ? undefined
        : await find(folder, path.endsWith("/") ? `${path}index.html` : path);
    if (file?.stats.isFile()) return send(context, file, 200);
    if (file?.stats.isDirectory())
      return context.redirect(`/${pathname.replace(/^\/+/, "")}/${search}`, 301);

    const missing = await find(folder, "/404.html");
    return missing ? send(context, missing, 404) : context.notFound();
  };
}

function decode(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return undefined;
  }
}

/** Finds nothing outside `folder`, by any path or link, and no dotfile but those of `.well-known`. */
async function find(folder: string, path: string): Promise<File | undefined> {
  if (/[/\\]\.(?!well-known\/)/.test(path)) return undefined;
  try {
    const [root, real] = await Promise.all([realpath(folder), realpath(join(folder, path))]);
    return (real + sep).startsWith(root + sep)
      ? { path: real, stats: await stat(real) }
      : undefined;
  } catch {
    return undefined;
  }
}

function send(context: Context, { path, stats }: File, status: 200 | 404): Response {
  context.header("Content-Type", getMimeType(path) ?? "application/octet-stream");
  context.header("Content-Length", String(stats.size));
  return context.body(Readable.toWeb(createReadStream(path)) as ReadableStream, status);
}
