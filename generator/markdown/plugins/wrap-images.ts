import type { ElementContent, Root } from "hast";
import { h } from "hastscript";
import { isBlank, isElement } from "../prose.ts";

/**
 * A pasted screenshot is a bare `<img>` block, to which GitHub gives a paragraph. A paragraph that
 * holds one picture and nothing else is marked, so that it can be set as a figure.
 */
export function wrapImages(): (tree: Root) => void {
  return (tree) => {
    tree.children = tree.children.map((node) => (isElement(node, "img") ? h("p", node) : node));
    for (const node of tree.children) {
      if (isElement(node, "p") && isOnePicture(node.children))
        node.properties.className = ["figure"];
    }
  };
}

function isOnePicture(children: ElementContent[]): boolean {
  const [only, other] = children.filter((child) => !isBlank(child));
  if (other || only?.type !== "element") return false;
  return only.tagName === "a"
    ? isOnePicture(only.children)
    : ["img", "picture"].includes(only.tagName);
}
