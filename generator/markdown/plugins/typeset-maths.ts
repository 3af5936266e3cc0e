import { createRequire } from "node:module";
import type { Element, ElementContent, Root } from "hast";
import { toString as textOf } from "hast-util-to-string";
import { h } from "hastscript";
import type Temml from "temml";
import { classesOf, isElement } from "../prose.ts";
import { SKIP, visit } from "../visit.ts";

declare module "hast" {
  interface Element {
    /** What stands for the element in a description. */
    plainText?: string;
  }
}

const DELIMITED = /^\$\$?`?([\s\S]*?)`?\$?\$$/;
/** GitHub takes these between single dollars too. */
const DISPLAY_ONLY = /\\tag\b|\\begin\{(align|alignat|equation|gather|multline|split)\*?\}/;

interface Options {
  warn: (message: string) => void;
}

/** Typesets formulas as MathML, which needs no script and survives in a feed. */
export function typesetMaths({ warn }: Options): (tree: Root) => void {
  return (tree) => {
    // Shared, so that a `\newcommand` holds for the rest of the post.
    const macros = {};

    visit(tree, "element", (node, index, parent) => {
      const fenced = node.tagName === "pre";
      const code = fenced ? node.children[0] : node;
      if (!isFormula(code)) return;

      const source = textOf(code);
      const displayMode = fenced || source.startsWith("$$") || DISPLAY_ONLY.test(source);
      const tex = DELIMITED.exec(source.trim())?.[1] ?? source;
      try {
        // Loaded by the first formula, which most posts never have.
        const temml: typeof Temml = createRequire(import.meta.url)("temml");
        const value = temml.renderToString(tex, { displayMode, macros, throwOnError: true });
        const className = displayMode ? "maths maths-display" : "maths";
        const formula = h(
          fenced ? "div" : "span",
          { className, tabIndex: displayMode ? 0 : undefined },
          { type: "raw", value },
        );
        parent.children[index] = { ...formula, plainText: displayMode ? "" : tex };
      } catch (error) {
        code.properties.className = ["maths-error"];
        warn(explain(source, error));
      }
      return SKIP;
    });
    visit(tree, "element", dropBreaksBetweenFormulas);
  };
}

function isFormula(node: ElementContent | undefined): node is Element {
  return isElement(node, "code") && classesOf(node).includes("language-math");
}

/** In a paragraph that is a run of displayed formulas, each has a line to itself already. */
function dropBreaksBetweenFormulas(node: Element): void {
  const isDisplay = (child: ElementContent | undefined): boolean =>
    child?.type === "element" && classesOf(child).includes("maths-display");
  if (node.tagName === "p" && isDisplay(node.children[0]) && isDisplay(node.children.at(-1))) {
    node.children = node.children.filter((child) => !isElement(child, "br"));
  }
}

function explain(source: string, error: unknown): string {
  const formula = source.trim().replace(/\s+/g, " ").slice(0, 60);
  const cause = (error as Error).message.trim().replace(/ at (position|end of input)[\s\S]*/, "");
  return `the formula ${formula} could not be typeset (${cause}), so its source is shown. Correct it, or write a plain dollar sign as \\$.`;
}
