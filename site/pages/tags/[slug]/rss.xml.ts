import type { APIContext, GetStaticPathsResult } from "astro";
import { listedPosts, masthead } from "../../../data/blog.ts";
import { type Feed, rss, TAG_FEED_LENGTH } from "../../../data/feeds.ts";
import { onlyChanged } from "../../../data/input.ts";
import { tagGroups } from "../../../data/lists.ts";
import { xmlResponse } from "../../../data/xml.ts";

export function getStaticPaths(): GetStaticPathsResult {
  const byNumber = new Map(listedPosts().map((post) => [post.number, post]));
  const feeds = tagGroups().map(({ name, slug, path, posts }) => {
    const feed: Feed = {
      title: `${name} · ${masthead().title}`,
      home: path,
      path: `${path}rss.xml`,
      posts: posts.slice(0, TAG_FEED_LENGTH).flatMap(({ number }) => byNumber.get(number) ?? []),
    };
    return { file: feed.path.slice(1), params: { slug }, props: { feed } };
  });
  return onlyChanged(feeds);
}

export function GET({ props }: APIContext<{ feed: Feed }>): Response {
  return xmlResponse(rss(props.feed));
}
