import type { PhrasingContent, Root } from "mdast";
import { visit } from "../visit.ts";

/** In an issue, unlike a file, a single newline breaks the line. */
export function breakLines(): (tree: Root) => void {
  const broken = (nodes: PhrasingContent[]): PhrasingContent[] =>
    nodes.flatMap((node) => {
      if ("children" in node) node.children = broken(node.children);
      if (node.type !== "text" || !node.value.includes("\n")) return node;
      return node.value
        .split(/(\n)/)
        .filter(Boolean)
        .map(
          (value): PhrasingContent =>
            value === "\n" ? { type: "break" } : { type: "text", value },
        );
    });

  return (tree) => {
    for (const type of ["paragraph", "heading"] as const) {
      visit(tree, type, (node) => {
        node.children = broken(node.children);
      });
    }
  };
}
