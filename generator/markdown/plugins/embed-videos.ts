import type { Element, ElementContent, Root } from "hast";
import { h } from "hastscript";
import { visit } from "unist-util-visit";
import { bareUrl, isBlank, isElement } from "../prose.ts";

const UPLOADED_VIDEO = [
  /^https:\/\/github\.com\/user-attachments\/assets\/[\da-f-]{36}$/i,
  /^https:\/\/github\.com\/[\w.-]+\/[\w.-]+\/assets\/\d+\/[\da-f-]{36}$/i,
  /^https:\/\/user-images\.githubusercontent\.com\/\d+\/[\w.-]+\.(mp4|mov|webm)$/i,
];

/** An upload's address, alone on its line, becomes a player. Every player gets controls. */
export function embedVideos(): (tree: Root) => void {
  return (tree) => {
    visit(tree, "element", (node) => {
      if (node.tagName === "video") {
        Object.assign(node.properties, { controls: true, playsInline: true, preload: "metadata" });
      }
      if (node.tagName !== "p") return;
      node.children = node.children.map((child, index) => {
        const url = bareUrl(child);
        if (!url || isLinkSyntax(child, url) || !isAloneOnLine(node, index)) return child;
        if (!UPLOADED_VIDEO.some((pattern) => pattern.test(url))) return child;
        return h("video", { src: url }, h("a", { href: url }, url));
      });
    });
  };
}

/** `[url](url)` and `<url>` give the same element as the bare address, from a longer source. */
function isLinkSyntax({ position }: ElementContent, url: string): boolean {
  return position !== undefined && position.end.column - position.start.column !== url.length;
}

function isAloneOnLine({ children }: Element, index: number): boolean {
  const before = children.slice(0, index).findLast((node) => !isBlank(node));
  const after = children.slice(index + 1).find((node) => !isBlank(node));
  return [before, after].every((node) => node === undefined || isElement(node, "br"));
}
