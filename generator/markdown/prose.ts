import type { Element, Nodes, Root } from "hast";
import { type FindAndReplaceList, findAndReplace } from "hast-util-find-and-replace";

const LITERAL = ["code", "pre", "kbd", "tt"];

/** Replaces patterns in running text, leaving code alone, and links too unless asked. */
export function replaceInProse(
  tree: Root,
  list: FindAndReplaceList,
  { inLinks = false } = {},
): void {
  const skipped = new Set(inLinks ? LITERAL : [...LITERAL, "a"]);
  findAndReplace(tree, list, { ignore: (element: Element) => skipped.has(element.tagName) });
}

export function isElement(node: Nodes | undefined, tagName: string): node is Element {
  return node?.type === "element" && node.tagName === tagName;
}

export function isBlank(node: Nodes): boolean {
  return node.type === "text" && node.value.trim() === "";
}

export function classesOf(element: Element): string[] {
  const { className } = element.properties;
  return Array.isArray(className) ? className.map(String) : [];
}

/** The address of a link whose text is the address itself, as pasting one gives. */
export function bareUrl(node: Nodes | undefined): string | undefined {
  if (!isElement(node, "a") || node.children.length !== 1) return undefined;
  const [text] = node.children;
  return text?.type === "text" && text.value === node.properties.href ? text.value : undefined;
}
