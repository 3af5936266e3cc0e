import type { Root } from "hast";
import { visit } from "../visit.ts";

/** A link whose address the sanitiser took away is plain text. Anchors stay. */
export function unlinkDeadLinks(): (tree: Root) => void {
  return (tree) => {
    visit(tree, "element", (node) => {
      const { href, id, name } = node.properties;
      if (node.tagName === "a" && href === undefined && !id && !name) node.tagName = "span";
    });
  };
}
