import type { Links } from "../posts/links.ts";
import { escapeHtml } from "../posts/plain-text.ts";
import { type Attributes, openTag, rewriteTags, type TagRewriter } from "./rewrite-tags.ts";
import { localImage, stillsFromVideos } from "./use-pictures.ts";

export interface Placement {
  links: Links;
  number: number;
  /** The post's own absolute address. */
  url: string;
  /** A cover comes first on the page, so no image of the body's is in view at once. */
  hasCover?: boolean;
}

/** About a screenful. An image that comes later is loaded only when the reader nears it. */
const FOLD = 1500;

/** A body for its own page: links from the blog's root, heading anchors, responsive images. */
export function forPage(html: string, placement: Placement): string {
  const { links, hasCover } = placement;
  const shared = addressRewriters(placement, (address) => address);
  const heading: TagRewriter = (attributes, name) => {
    const href = `#${encodeURIComponent(attributes.id ?? "")}`;
    return `${openTag(name, attributes)}${openTag("a", { class: "anchor", href, "aria-hidden": "true", tabindex: "-1" })}</a>`;
  };
  // What scrolls sideways must be within reach of the keyboard.
  const scrollable: TagRewriter = (attributes, name) =>
    openTag(name, { ...attributes, tabindex: "0" });
  let isFirstInView = !hasCover && html.indexOf("<img") < FOLD;

  return rewriteTags(stillsFromVideos(html, links), {
    ...shared,
    ...Object.fromEntries(["h1", "h2", "h3", "h4", "h5", "h6"].map((name) => [name, heading])),
    pre: scrollable,
    table: scrollable,
    img(attributes, name) {
      const loading = isFirstInView ? undefined : "lazy";
      isFirstInView = false;
      const image = { alt: "", ...attributes, loading };
      const local = localImage(image, links);
      return local ? openTag(name, local) : shared.img(image, name);
    },
  });
}

/** A body that stands anywhere, such as in a feed: every address is absolute. */
export function portable(html: string, placement: Placement): string {
  const absolute = (address: string): string =>
    /^[/#]/.test(address) ? (URL.parse(address, placement.url)?.href ?? address) : address;
  return rewriteTags(
    stillsFromVideos(html, placement.links),
    addressRewriters(placement, absolute),
  );
}

function addressRewriters(
  { links, number }: Placement,
  finish: (address: string) => string,
): Record<"a" | "img" | "source" | "video", TagRewriter> {
  const file = (address: string | undefined): string | undefined =>
    address && finish(links.toFile(address));
  const embedded: TagRewriter = (attributes, name) => {
    const { src, poster, srcset } = attributes;
    const candidates = srcset?.replace(
      /(?<=^\s*|,\s+)[^\s]*[^\s,]/g,
      (address) => file(address) ?? "",
    );
    // A video of the blog's own can show its first frame without a word to any third party.
    const preload =
      name === "video" && links.toPicture(src ?? "") ? "metadata" : attributes.preload;
    return openTag(name, {
      ...attributes,
      src: file(src),
      poster: file(poster),
      srcset: candidates,
      preload,
    });
  };

  const a = (attributes: Attributes): string => {
    if (!attributes.href) return openTag("a", attributes);
    const { href, title } = links.toPage(attributes.href, number);
    const tag = openTag("a", { title, ...attributes, href: finish(href) });
    return title && attributes.class === "issue-link titled" ? `${tag}${escapeHtml(title)} ` : tag;
  };

  return { a, img: embedded, source: embedded, video: embedded };
}
