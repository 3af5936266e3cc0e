import { tagGroups } from "../../data/lists.ts";
import type { TagJson } from "../../data/types.ts";

export function GET(): Response {
  const tags = tagGroups().map(
    ({ name, slug, posts }): TagJson => ({ name, slug, count: posts.length }),
  );
  return Response.json({ tags });
}
