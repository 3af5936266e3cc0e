import type { APIContext, GetStaticPathsResult } from "astro";
import { blog } from "../../../data/blog.ts";
import { postJson } from "../../../data/post-json.ts";
import type { Post } from "../../../data/types.ts";

export function getStaticPaths(): GetStaticPathsResult {
  return blog().posts.map((post) => ({ params: { number: String(post.number) }, props: { post } }));
}

export function GET({ props: { post } }: APIContext<{ post: Post }>): Response {
  return Response.json({ ...postJson(post), html: post.portableHtml });
}
