import type { APIContext, GetStaticPathsResult } from "astro";
import { blog, bodyOf } from "../../../data/blog.ts";
import { jsonResponse, postJson } from "../../../data/post-json.ts";
import { reusable } from "../../../data/reusable.ts";
import type { Post } from "../../../data/types.ts";

export function getStaticPaths(): GetStaticPathsResult {
  return reusable(
    blog().posts.map((post) => ({ params: { number: String(post.number) }, props: { post } })),
  );
}

export function GET({ props: { post } }: APIContext<{ post: Post }>): Response {
  return jsonResponse({ ...postJson(post), html: bodyOf(post, "portableHtml") });
}
