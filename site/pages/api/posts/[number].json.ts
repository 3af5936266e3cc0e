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
  // As bytes, since `Response.json` goes over a long text several times.
  return new Response(
    Buffer.from(JSON.stringify({ ...postJson(post), html: bodyOf(post, "portableHtml") })),
  );
}
