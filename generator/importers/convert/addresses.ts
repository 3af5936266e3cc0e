import { visit } from "../../markdown/visit.ts";
import { type Edit, type Parsed, type Range, rangeOf } from "./parse.ts";

/** An address in a body, and how to put another in its place. */
export interface Address {
  url: string;
  /** The page shows what is there, as opposed to linking to it. */
  isEmbedded: boolean;
  replace(url: string): Edit;
}

const TAG = /<(a|img|video|source)\s[^<>]*>/gi;
const ATTRIBUTE = /(?<=\s(href|src|poster|srcset)\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;

/** The addresses of links, pictures and videos, in Markdown's syntax or in HTML. Code is left out. */
export function findAddresses({ source, tree }: Parsed): Address[] {
  const found: Address[] = [];
  const pictureLabels = new Set<string>();
  visit(tree, "imageReference", ({ identifier }) => pictureLabels.add(identifier));

  for (const type of ["link", "image", "definition"] as const) {
    visit(tree, type, (node) => {
      const range = node.data?.destination ?? (type === "link" ? rangeOf(node) : undefined);
      if (!range) return;
      const isBare = !node.data?.destination;
      const label = source.slice(...range).replace(/^<|>$/g, "");
      found.push({
        url: node.url,
        isEmbedded:
          node.type === "definition" ? pictureLabels.has(node.identifier) : type === "image",
        replace: (url) => ({
          range,
          text: isBare ? `[${label}](${destination(url)})` : destination(url),
        }),
      });
    });
  }
  visit(tree, "html", (node) => {
    const [start, end] = rangeOf(node);
    if (!node.value.startsWith("<!--")) found.push(...inHtml(source.slice(start, end), start));
  });
  return found;
}

function inHtml(html: string, offset: number): Address[] {
  return [...html.matchAll(TAG)].flatMap((tag) =>
    [...tag[0].matchAll(ATTRIBUTE)].flatMap((match): Address | [] => {
      const [written, name = "", ...values] = match;
      const url = values.join("").trim().replaceAll("&amp;", "&");
      // A list of sizes would need each one copied. The blog makes its own sizes.
      if (name.toLowerCase() === "srcset" && /\s/.test(url)) return [];
      const start = offset + tag.index + match.index;
      const range: Range = [start, start + written.length];
      return {
        url,
        isEmbedded: name.toLowerCase() !== "href",
        replace: (to) => ({ range, text: `"${to.replaceAll('"', "%22")}"` }),
      };
    }),
  );
}

/** An address as it can stand between a link's parentheses. */
export function destination(url: string): string {
  return url.replace(/[\s()<>\\|]/g, (character) =>
    /[()]/.test(character) ? `%${character.charCodeAt(0).toString(16)}` : encodeURI(character),
  );
}

/** Splits an address into its path, and its query and fragment. */
export function splitAddress(url: string): [path: string, suffix: string] {
  const at = url.search(/[?#]/);
  return at < 0 ? [url, ""] : [url.slice(0, at), url.slice(at)];
}

export function isRelative(url: string): boolean {
  return !/^([a-z][a-z\d+.-]*:|[/#?]|$)/i.test(url);
}
