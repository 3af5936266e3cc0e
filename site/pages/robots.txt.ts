import { urlOf } from "../data/href.ts";

export function GET(): Response {
  return new Response(`User-agent: *\nAllow: /\n\nSitemap: ${urlOf("/sitemap.xml")}\n`);
}
