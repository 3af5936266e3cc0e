import type { APIContext, GetStaticPathsResult } from "astro";
import { blog } from "../../../data/blog.ts";
import { bodyOf, onlyChanged } from "../../../data/input.ts";
import { postJson } from "../../../data/post-json.ts";
import type { Post } from "../../../data/types.ts";

export function getStaticPaths(): GetStaticPathsResult {
  return onlyChanged(
    blog().posts.map((post) => ({
      file: `api/posts/${post.number}.json`,
      params: { number: String(post.number) },
      props: { post },
    })),
  );
}

export function GET({ props: { post } }: APIContext<{ post: Post }>): Response {
  return Response.json({ ...postJson(post), html: bodyOf(post, "portableHtml") });
}
