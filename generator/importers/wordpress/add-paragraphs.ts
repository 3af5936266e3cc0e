import type { Element, ElementContent, Root } from "hast";
import { h } from "hastscript";
import { isBlank, isElement } from "../../markdown/prose.ts";

const BLOCK =
  /^(address|article|aside|blockquote|caption|details|div|dd|dl|dt|figure|figcaption|form|footer|h[1-6]|header|hr|li|ol|p|pre|section|summary|table|t(head|body|foot|r|d|h)|ul)$/;
const VERBATIM = /^(pre|script|style|textarea|svg|math|iframe|video|audio|object|select)$/;
const HOLDS_PARAGRAPHS = /^(article|aside|blockquote|details|div|dd|li|section|td)$/;

/**
 * The classic editor stores no paragraph tags. As WordPress does when it shows a post, this makes a
 * paragraph at each blank line and a break at each other line end.
 */
export function addParagraphs(parent: Root | Element): void {
  const runs: ElementContent[][] = [[]];
  for (const child of parent.children as ElementContent[]) {
    if (child.type === "element" && !VERBATIM.test(child.tagName)) addParagraphs(child);
    if (isBlock(child)) runs.push([child], []);
    else if (child.type !== "text") runs.at(-1)?.push(child);
    else {
      for (const [at, value] of child.value.split(/\n\s*\n/).entries()) {
        if (at > 0) runs.push([]);
        runs.at(-1)?.push({ type: "text", value });
      }
    }
  }

  const filled = runs.filter(
    (run) => !run.every((node) => isBlank(node) || node.type === "comment"),
  );
  if (parent.type === "element" && !BLOCK.test(parent.tagName)) {
    parent.children = runs.flatMap((run, at) => (at > 0 ? [h("br"), ...run] : run));
    return;
  }
  const wraps =
    parent.type === "root" ||
    (HOLDS_PARAGRAPHS.test(parent.tagName) &&
      filled.filter(([first]) => !isBlock(first)).length > 1);
  parent.children = filled.flatMap((run, at): ElementContent[] => {
    if (isBlock(run[0])) return run;
    if (wraps) return [h("p", withBreaks(run))];
    return at > 0 && !isBlock(filled[at - 1]?.[0])
      ? [h("br"), ...withBreaks(run)]
      : withBreaks(run);
  });
}

function isBlock(node: ElementContent | undefined): boolean {
  return node?.type === "element" && BLOCK.test(node.tagName);
}

function withBreaks(run: ElementContent[]): ElementContent[] {
  return run.flatMap((node, at): ElementContent[] => {
    if (node.type !== "text") return [node];
    let text = at === run.length - 1 ? node.value.trimEnd() : node.value;
    if (at === 0 || isElement(run[at - 1], "br")) text = text.trimStart();
    return text.split(/(\n)/).map((value) => (value === "\n" ? h("br") : { type: "text", value }));
  });
}
