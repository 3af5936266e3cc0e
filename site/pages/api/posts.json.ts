import { listedPosts } from "../../data/blog.ts";
import { postJson } from "../../data/post-json.ts";

export function GET(): Response {
  return Response.json({ posts: listedPosts().map(postJson) });
}
