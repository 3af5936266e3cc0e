import { createRequire } from "node:module";
import type { HLJSApi } from "highlight.js";

const require = createRequire(import.meta.url);

const COMMON =
  "bash c cpp csharp css diff dockerfile go graphql ini java javascript json kotlin markdown php plaintext python ruby rust shell sql swift typescript xml yaml".split(
    " ",
  );

/** Names that GitHub knows and highlight.js does not. */
const ALIASES = {
  bash: ["shell-script", "shellscript", "fish", "ksh"],
  c: ["cuda"],
  ini: ["conf", "cfg", "env", "dotenv", "editorconfig", "gitconfig"],
  javascript: ["node"],
  json: ["jsonl", "geojson", "topojson"],
  objectivec: ["objective-c"],
  plaintext: ["mermaid", "math"],
  python: ["python3", "py3"],
  sql: ["mysql", "sqlite", "plsql", "tsql"],
  vim: ["viml", "vimscript"],
  x86asm: ["asm", "assembly", "nasm"],
  xml: ["vue", "svelte", "astro"],
};

let common: HLJSApi | undefined;
let complete: HLJSApi | undefined;

/**
 * A highlighter that knows `language`, if any does. Loading every grammar takes longer than rendering
 * a post, so the usual ones have their own. Each set is fixed: a grammar embeds only those beside it.
 */
export function highlighterFor(language: string): HLJSApi | undefined {
  common ??= withAliases(loadCommon());
  if (common.getLanguage(language)) return common;
  complete ??= withAliases(require("highlight.js"));
  return complete.getLanguage(language) && complete;
}

function loadCommon(): HLJSApi {
  const highlighter: HLJSApi = require("highlight.js/lib/core").newInstance();
  for (const name of COMMON)
    highlighter.registerLanguage(name, require(`highlight.js/lib/languages/${name}`));
  return highlighter;
}

function withAliases(highlighter: HLJSApi): HLJSApi {
  for (const [languageName, aliases] of Object.entries(ALIASES))
    highlighter.registerAliases(aliases, { languageName });
  return highlighter;
}
