import type { Element, Root } from "hast";
import { h } from "hastscript";
import { isBlank, isElement } from "../prose.ts";

const MARKER = /^\[!(note|tip|important|warning|caution)\]$/i;

/** Turns `> [!NOTE]` into an alert. As on GitHub, only at the top level and with something to say. */
export function markAlerts(): (tree: Root) => void {
  return (tree) => {
    tree.children = tree.children.map((node) =>
      isElement(node, "blockquote") ? (toAlert(node) ?? node) : node,
    );
  };
}

function toAlert(quote: Element): Element | undefined {
  const [first, ...rest] = quote.children.filter((child) => !isBlank(child));
  if (!isElement(first, "p")) return undefined;

  const [marker, lineBreak, ...text] = first.children;
  const kind = marker?.type === "text" && MARKER.exec(marker.value.trim())?.[1]?.toLowerCase();
  if (!kind || (lineBreak && !isElement(lineBreak, "br"))) return undefined;

  const body = text.every(isBlank) ? rest : [h("p", text), ...rest];
  if (body.length === 0) return undefined;

  const title = h("p.markdown-alert-title", kind.charAt(0).toUpperCase() + kind.slice(1));
  return h(`div.markdown-alert.markdown-alert-${kind}`, title, body);
}
