import type { Nodes, Root } from "mdast";
import { visit } from "../visit.ts";

/** A blank line between items spaces a list out. The parser misses one that reads `> `, in a quote. */
export function spaceLists(): (tree: Root) => void {
  return (tree) => {
    visit(tree, "list", (list) => {
      list.spread ||= list.children.some((item, index) => {
        const next = list.children[index + 1]?.position;
        return next !== undefined && next.start.line > lastLine(item) + 1;
      });
    });
  };
}

function lastLine(node: Nodes): number {
  const last = node.type === "list" || node.type === "listItem" ? node.children.at(-1) : undefined;
  return last ? lastLine(last) : (node.position?.end.line ?? Number.POSITIVE_INFINITY);
}
