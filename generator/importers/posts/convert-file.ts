import { type Dialect, toGitHubMarkdown } from "../convert/dialects.ts";
import { htmlToMarkdown } from "../convert/html-to-markdown.ts";
import { type Converted, expandTags, type Handlers, type Syntax } from "../convert/tags.ts";
import { HTML_FILE, type PostFile } from "./post-files.ts";

/** Converts a post's file, which may be Markdown or HTML, with the old tool's tags in it. */
export function convertFile(
  { file, body }: PostFile,
  syntax: Syntax,
  handlers: Handlers,
  dialect: Dialect,
): Converted {
  if (!HTML_FILE.test(file)) return toGitHubMarkdown(expandTags(body, syntax, handlers), dialect);

  // The tags give Markdown, which has to pass through the HTML converter untouched.
  const asHtml = (markdown: string): string => {
    const name = markdown.startsWith("\n\n") ? "section" : "samp";
    const value = markdown.trim().replaceAll("&", "&amp;").replaceAll('"', "&quot;");
    return `<${name} data-markdown="${value}">x</${name}>`;
  };
  const forHtml = Object.entries(handlers).map(([name, handler]): [string, Handlers[string]] => [
    name,
    (tag) => {
      const markdown = handler?.(tag);
      return markdown?.startsWith("\n\n") ? asHtml(markdown) : markdown;
    },
  ]);
  const expanded = expandTags(
    body,
    { ...syntax, findCode: () => [], show: asCodeElement },
    Object.fromEntries(forHtml),
  );
  const { markdown, unconverted } = htmlToMarkdown(expanded.markdown);
  return { markdown, unconverted: [...expanded.unconverted, ...unconverted] };
}

export function asCodeElement(text: string): string {
  return `<code>${text.replaceAll("<", "&lt;")}</code>`;
}
