import type { Root } from "hast";
import { toString as textOf } from "hast-util-to-string";
import { h } from "hastscript";
import { isElement } from "../prose.ts";
import { visit } from "../visit.ts";

const COLOUR = /^(#[\da-f]{6}|(rgb|hsl)\(\d{1,3}(, ?\d{1,3}%?){2}\))$/i;

/** Inline code that holds only a colour gets a sample of it. */
export function chipColours(): (tree: Root) => void {
  return (tree) => {
    visit(tree, "element", (node, _, parent) => {
      if (node.tagName !== "code" || isElement(parent, "pre")) return;
      const colour = textOf(node);
      if (COLOUR.test(colour)) {
        node.children.push(h("span.colour-chip", { style: `background:${colour}` }));
      }
    });
  };
}
