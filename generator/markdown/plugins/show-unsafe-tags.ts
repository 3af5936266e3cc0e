import type { Root } from "mdast";
import { allowsIframe, type RenderOptions } from "../render-options.ts";
import { visit } from "../visit.ts";

const UNSAFE_TAG =
  /<(\/?)(iframe|noembed|noframes|plaintext|script|style|textarea|title|xmp)(?=[\s/>]|$)/gi;
const IFRAME_SOURCE = /^[^>]*?\ssrc\s*=\s*["']?([^"'\s>]+)/i;

/** GFM's tag filter: these tags would swallow the text after them, so they are shown as text. */
export function showUnsafeTags(options: RenderOptions): (tree: Root) => void {
  return (tree) => {
    let inAllowedIframe = false;
    visit(tree, "html", (node) => {
      node.value = node.value.replace(
        UNSAFE_TAG,
        (tag, slash: string, name: string, at: number) => {
          if (name.toLowerCase() === "iframe") {
            const source = IFRAME_SOURCE.exec(node.value.slice(at))?.[1] ?? "";
            const keep = slash ? inAllowedIframe : allowsIframe(source, options);
            inAllowedIframe = keep && !slash;
            if (keep) return tag;
          }
          return `&lt;${tag.slice(1)}`;
        },
      );
    });
  };
}
