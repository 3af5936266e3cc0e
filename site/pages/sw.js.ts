import { stripTypeScriptTypes } from "node:module";
import { masthead } from "../data/blog.ts";
import keepPages from "../worker/keep-pages.ts?raw";
import removeSelf from "../worker/remove-self.ts?raw";

/** A worker's address is for ever: when it is switched off, readers who have it must be told here. */
export function GET(): Response {
  const source = stripTypeScriptTypes(masthead().pwa ? keepPages : removeSelf);
  return new Response(source.replace(/^(export \{\};|\/\/\/.*| +)$/gm, "").trim());
}
