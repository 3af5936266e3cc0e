import type { Root } from "mdast";
import { visit } from "../visit.ts";

const PREFIX = /^Gmeek-html(?=\s*<)/;

/** In Gmeek, inline code that starts with `Gmeek-html` is HTML. Here it is too, and is sanitised like any. */
export function expandGmeekHtml(): (tree: Root) => void {
  return (tree) => {
    visit(tree, "inlineCode", (node) => {
      if (PREFIX.test(node.value))
        Object.assign(node, { type: "html", value: node.value.replace(PREFIX, "") });
    });
  };
}
