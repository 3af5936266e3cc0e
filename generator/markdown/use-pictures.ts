import type { Links } from "../posts/links.ts";
import type { Attributes } from "./rewrite-tags.ts";

/** The width of the text column, in pixels. */
const COLUMN = 624;

/** An image's attributes for the blog's own copy of it, at the size that the author gave it. */
export function localImage(attributes: Attributes, links: Links): Attributes | undefined {
  const { src = "", width: askedWidth = "", height: askedHeight = "" } = attributes;
  const picture = links.toPicture(src);
  if (!picture?.width || !picture.height) return undefined;

  const ratio = picture.width / picture.height;
  const pixels = (value: string): number => Number(/^(\d+)(px)?$/.exec(value)?.[1] ?? 0);
  const width = pixels(askedWidth) || Math.round(pixels(askedHeight) * ratio) || picture.width;
  const shown = Math.min(width, COLUMN);
  return {
    ...attributes,
    src: links.toFile(src),
    srcset: picture.srcset,
    sizes: picture.srcset && `(max-width: ${shown}px) 100vw, ${shown}px`,
    width: String(width),
    height: String(Math.max(1, Math.round(width / ratio))),
    style: /^\d+%$/.test(askedWidth) ? `width:${askedWidth}` : undefined,
  };
}

/** An upload's address does not say what it is, so a bare one was taken for a video. The copy tells. */
export function stillsFromVideos(html: string, links: Links): string {
  return html.replace(
    /<video src="([^"]+)"[^>]*><a [^>]*>[^<]*<\/a><\/video>/g,
    (player, src: string) => (links.toPicture(src)?.width ? `<img src="${src}" alt="">` : player),
  );
}
