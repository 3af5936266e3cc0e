import type { Root } from "hast";
import { visit } from "unist-util-visit";

/** A link whose address the sanitiser took away is plain text. Anchors stay. */
export function unlinkDeadLinks(): (tree: Root) => void {
  return (tree) => {
    visit(tree, "element", (node, index, parent) => {
      const { href, id, name } = node.properties;
      if (
        node.tagName !== "a" ||
        href !== undefined ||
        id ||
        name ||
        !parent ||
        index === undefined
      )
        return;
      parent.children.splice(index, 1, ...node.children);
      return index;
    });
  };
}
