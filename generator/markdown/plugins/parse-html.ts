import type { Root } from "hast";
import { raw } from "hast-util-raw";
import { visit } from "../visit.ts";

/** Parses the author's HTML into the tree. It is slow, so a post without any is spared it. */
export function parseHtml(): (tree: Root) => Root {
  return (tree) => {
    let hasHtml = false;
    visit(tree, "raw", () => {
      hasHtml = true;
    });
    return hasHtml ? (raw(tree) as Root) : tree;
  };
}
