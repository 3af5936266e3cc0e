import { html } from "hono/html";
import type { Html } from "../http/page.ts";
import type { PostIndex } from "../post-index.ts";

/**
 * A whole mail, under the blog's name. Every style is inline, since many clients drop a stylesheet, and the
 * colours are the light ones, since clients make their own dark version. `summary` is what an inbox previews.
 */
export async function mailLayout(
  { title: blog, url, newsletter: { language, direction, look } }: PostIndex,
  { title, summary, content }: { title: string; summary?: string; content: Html },
): Promise<string> {
  const { paper, ink, rule, accent } = look.light;
  const document = await html`<!doctype html>
<html lang="${language}" dir="${direction}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${title}</title></head>
<body style="margin:0;background:${paper}">
${summary && html`<div style="display:none">${summary}</div>`}
<div dir="${direction}" style="max-width:600px;margin:0 auto;padding:16px 16px 32px;background:${paper};color:${ink};font:17px/1.6 ${look.font};word-break:break-word">
<p style="margin:0 0 28px;padding-bottom:12px;border-bottom:1px solid ${rule};font-weight:bold"><a href="${url}" style="color:${accent};text-decoration:none">${blog}</a></p>
${content}
</div></body></html>`;
  return document.toString();
}
