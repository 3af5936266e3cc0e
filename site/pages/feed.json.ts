import { blogFeed, jsonFeed } from "../data/feeds.ts";

export function GET(): Response {
  return Response.json(jsonFeed(blogFeed("/feed.json")));
}
