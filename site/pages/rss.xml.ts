import { blogFeed, rss } from "../data/feeds.ts";
import { xmlResponse } from "../data/xml.ts";

export function GET(): Response {
  return xmlResponse(rss(blogFeed("/rss.xml")));
}
