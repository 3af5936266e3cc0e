import type { ElementContent, Root } from "hast";
import { toString as textOf } from "hast-util-to-string";
import { all, createLowlight } from "lowlight";
import { SKIP, visit } from "unist-util-visit";
import { classesOf, isElement } from "../prose.ts";

const lowlight = createLowlight(all);

// Names that GitHub knows and highlight.js does not. Its own `shell` means a session with prompts.
lowlight.registerAlias({
  bash: ["shell-script", "shellscript", "fish", "ksh"],
  c: ["cuda"],
  ini: ["conf", "cfg", "env", "dotenv", "editorconfig", "gitconfig"],
  javascript: ["node"],
  json: ["jsonl", "geojson", "topojson"],
  objectivec: ["objective-c"],
  python: ["python3", "py3"],
  sql: ["mysql", "sqlite", "plsql", "tsql"],
  vim: ["viml", "vimscript"],
  x86asm: ["asm", "assembly", "nasm"],
  xml: ["vue", "svelte", "astro"],
});

/** Marks up fenced code with classes, which the stylesheet colours for light and dark. */
export function highlightCode(): (tree: Root) => void {
  return (tree) => {
    visit(tree, "element", (node) => {
      const code = node.children[0];
      if (node.tagName !== "pre" || !isElement(code, "code")) return;

      const written = classesOf(code).find((name) => name.startsWith("language-"));
      // People also write `{r}`, `js:app.js` and `js{1,3}`.
      const language =
        written && /[\w+#-]+/.exec(written.slice("language-".length))?.[0].toLowerCase();
      if (!language) return SKIP;

      node.properties.dataLanguage = language;
      const source = textOf(code);
      const grammar = language === "shell" && !/^[$%>] /m.test(source) ? "bash" : language;
      if (lowlight.registered(grammar)) {
        code.children = lowlight.highlight(grammar, source).children as ElementContent[];
      }
      return SKIP;
    });
  };
}
