import type { ElementContent, Root } from "hast";
import { SKIP, visit } from "./visit.ts";

const LITERAL = /^(code|pre|kbd|tt)$/;

/** Gets the match and its groups. Returns what takes its place, or false to leave it. */
type Replacer = (text: string, ...groups: string[]) => ElementContent | string | false;

/** Replaces a global pattern in running text, leaving code alone, and links too unless asked. */
export function replaceInProse(
  tree: Root,
  pattern: RegExp,
  replace: Replacer,
  { inLinks = false } = {},
): void {
  const split = (node: ElementContent): ElementContent[] => {
    if (node.type !== "text") return [node];
    const pieces: (ElementContent | string)[] = [];
    let end = 0;
    for (const match of node.value.matchAll(pattern)) {
      const replacement = replace(match[0], ...match.slice(1));
      if (replacement === false) continue;
      pieces.push(node.value.slice(end, match.index), replacement);
      end = match.index + match[0].length;
    }
    return [...pieces, node.value.slice(end)]
      .filter(Boolean)
      .map((value) => (typeof value === "string" ? { type: "text", value } : value));
  };

  const parents: Pick<Root, "children">[] = [tree];
  visit(tree, "element", (node) => {
    if (LITERAL.test(node.tagName) || (node.tagName === "a" && !inLinks)) return SKIP;
    parents.push(node);
  });
  for (const parent of parents) {
    const children = parent.children as ElementContent[];
    if (children.some((node) => node.type === "text" && node.value.search(pattern) >= 0))
      parent.children = children.flatMap(split);
  }
}
