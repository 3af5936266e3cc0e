import { escapeHtml } from "../posts/plain-text.ts";
import { readingMinutes } from "../posts/reading-time.ts";
import type { Rendered } from "./render.ts";

/** What a post becomes when it cannot be rendered: its source, escaped. */
export function renderAsText(markdown: string, cause: string): Rendered {
  return {
    html: `<pre class="unrendered">${escapeHtml(markdown)}</pre>`,
    summary: "",
    readingMinutes: readingMinutes(markdown),
    headings: [],
    media: [],
    language: null,
    warnings: [
      `${cause}, so it is shown as plain text. Look for very deep nesting, or a long run of *, [ or >.`,
    ],
  };
}
