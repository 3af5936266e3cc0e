import type { Root } from "hast";
import { raw } from "hast-util-raw";
import { EXIT, visit } from "unist-util-visit";

/** Parses the author's HTML into the tree. It is slow, so a post without any is spared it. */
export function parseHtml(): (tree: Root) => Root {
  return (tree) => {
    let hasHtml = false;
    visit(tree, "raw", () => {
      hasHtml = true;
      return EXIT;
    });
    return hasHtml ? (raw(tree) as Root) : tree;
  };
}
