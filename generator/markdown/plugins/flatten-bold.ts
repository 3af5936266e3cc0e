import type { Root, Strong } from "mdast";
import { visit } from "../visit.ts";

/** GitHub drops bold directly inside bold, which `**` beside Chinese punctuation often produces. */
export function flattenBold(): (tree: Root) => void {
  const flatten = (node: Strong): Strong["children"] =>
    node.children.flatMap((child) => (child.type === "strong" ? flatten(child) : child));

  return (tree) => {
    visit(tree, "strong", (node) => {
      node.children = flatten(node);
    });
  };
}
