import { atom, blogFeed } from "../data/feeds.ts";
import { xmlResponse } from "../data/xml.ts";

export function GET(): Response {
  return xmlResponse(atom(blogFeed("/atom.xml")));
}
