import { t } from "./index.ts";

type Alert = "note" | "tip" | "important" | "warning" | "caution";

/** Puts the few words that the renderer adds to a body into the blog's language. */
export function translateBody(html: string): string {
  return html
    .replace(
      /(<p class="markdown-alert-title">)(\w+)/g,
      (_, tag, kind) => tag + t(kind.toLowerCase() as Alert),
    )
    .replace(
      /(<h2 class="sr-only"[^>]*>)(?:<a [^>]*><\/a>)?Footnotes/,
      (_, tag) => tag + t("footnotes"),
    )
    .replace(
      /<input ([^>]*)>/g,
      (_, rest) =>
        `<input aria-label="${t(/\bchecked\b/.test(rest) ? "done" : "notDone")}" ${rest}>`,
    );
}
