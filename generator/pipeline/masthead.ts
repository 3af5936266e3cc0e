import type { Content } from "../cache/content.ts";
import type { Config } from "../config/schema.ts";
import { type Repository, sameName } from "../posts/issue.ts";
import { encodePath } from "../posts/paths.ts";
import type { Masthead, Post } from "../posts/post.ts";

export function blogUrl(config: Config, { pagesUrl, fullName }: Repository): string {
  const [owner = "", name = ""] = fullName.split("/");
  const host = `${owner.toLowerCase()}.github.io`;
  return config.url ?? pagesUrl ?? `https://${host}/${sameName(name, host) ? "" : `${name}/`}`;
}

export function masthead(content: Content, config: Config, posts: readonly Post[]): Masthead {
  const { repository } = content;
  const url = blogUrl(config, repository);
  const pages = posts
    .filter(({ kind, listed }) => kind === "page" && listed)
    .sort((a, b) => a.number - b.number);
  return {
    title: config.title || repository.fullName.replace(/^.*\//, ""),
    description: config.description ?? repository.description,
    url,
    language: config.language,
    timezone: config.timezone,
    repositoryUrl: repository.url,
    navigation: pages.map(({ title, path }) => ({
      label: title,
      href: new URL(url).pathname + encodePath(path).slice(1),
    })),
    giscus: giscus(content, config),
  };
}

/** The config's ids, completed by those that the sync looked up. */
function giscus({ giscus: found, repository }: Content, config: Config): Masthead["giscus"] {
  const given = config.comments.giscus;
  if (!given) return null;
  const repoId = given.repoId ?? found?.repoId;
  const fits = found && (!given.category || sameName(given.category, found.category));
  const categoryId = given.categoryId ?? (fits ? found.categoryId : undefined);
  const category = (given.categoryId ? given.category : found?.category) ?? "";
  return repoId && categoryId ? { repo: repository.fullName, repoId, category, categoryId } : null;
}
