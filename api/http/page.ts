import { html } from "hono/html";
import { SECURITY_HEADERS } from "./headers.ts";

export type Html = ReturnType<typeof html>;

/** One of the API's few pages, in the blog's colours. */
export async function page(title: string, content: Html, status = 200): Promise<Response> {
  const document = await html`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex"><link rel="icon" href="data:,"><title>${title}</title>
<style>
:root { color-scheme: light dark; background: light-dark(#fcfaf6, #181614); color: light-dark(#211d19, #e9e3d8); font: 1.1rem/1.6 Georgia, serif }
main { max-width: 42rem; margin: 10vh auto; padding: 0 1.25rem; overflow-wrap: anywhere }
h1 { line-height: 1.2 } a { color: inherit }
button, input, textarea { box-sizing: border-box; padding: .4rem .9rem; border: 1px solid #8888; border-radius: 3px; font: .9rem/1.5 system-ui }
button { cursor: pointer } label, input, textarea { display: block; width: 100% } label { margin-block: .7rem; font: .85rem/1.7 system-ui }
details { padding-block: .7rem; border-top: 1px solid #8886 } summary { cursor: pointer } code { margin-inline-end: .6rem; font-weight: bold }
pre, textarea { font: .8rem/1.5 ui-monospace, monospace } pre { max-height: 24rem; overflow: auto; white-space: pre-wrap }
</style>
<main><h1>${title}</h1>${content}</main></html>`;
  // The address may hold a token, which must reach no other site and no cache.
  const headers = {
    ...SECURITY_HEADERS,
    "content-type": "text/html; charset=utf-8",
    "referrer-policy": "no-referrer",
    "cache-control": "no-store",
  };
  return new Response(document.toString(), { status, headers });
}
