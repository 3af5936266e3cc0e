export type * from "../../generator/posts/post.ts";
