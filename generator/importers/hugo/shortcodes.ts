import { codeBlock, inlineCode, unindent } from "../convert/blocks.ts";
import { argument, COMMON_TAGS } from "../convert/common-tags.ts";
import type { Handlers, Syntax, Tag } from "../convert/tags.ts";

/** The second form is an escaped shortcode, which gets the name `/*`. */
export const SHORTCODES: Syntax = {
  pattern:
    /\{\{[<%]\s*(?:(?<close>\/)(?!\*)\s*)?(?<name>\/\*|[\w./-]*\w)(?<text>[\s\S]{0,5000}?)(?:(?<=[\s"])\/ ?)?[>%]\}\}/g,
  readsCode: true,
};

interface Context {
  /** The old address of the page that a `ref` names. */
  findPage(reference: string): string | undefined;
  /** A value of the page's front matter, or else of the blog's `params`. */
  param(name: string): string | undefined;
}

export function shortcodes({ findPage, param }: Context): Handlers {
  const ref = (tag: Tag): string | undefined => {
    const [reference = "", fragment] = (argument(tag, "path") ?? "").split("#");
    const path = reference ? findPage(reference) : "";
    // Left as a file's name, the link at least does not break the Markdown around it.
    return encodeURI(path ?? reference) + (fragment ? `#${fragment}` : "");
  };
  const raw = ({ isPaired, inner }: Tag): string | undefined =>
    isPaired ? unindent(inner) : undefined;

  return {
    ...COMMON_TAGS,
    "/*": ({ written }) => written.replace("/*", "").replace(/\*\/(?=\s*[>%]\}\}$)/, ""),
    ref,
    relref: ref,
    param: ({ args: [name = ""] }) => param(name),
    comment: ({ isPaired }) => (isPaired ? "" : undefined),
    toc: () => "",
    raw,
    rawhtml: raw,
    html: raw,
    highlight({ args: [language, options = ""], body }) {
      if (/hl_inline=true/.test(options)) return inlineCode(body("code").trim());
      return codeBlock(body("code"), {
        language,
        marked: /hl_lines=([\d\s-]+)/.exec(options)?.[1],
      });
    },
  };
}
