import { listedPosts } from "../../data/blog.ts";
import { jsonResponse, postJson } from "../../data/post-json.ts";

export function GET(): Response {
  return jsonResponse({ posts: listedPosts().map(postJson) });
}
