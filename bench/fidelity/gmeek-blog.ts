import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Element } from "hast";
import { fromHtml } from "hast-util-from-html";
import { select } from "hast-util-select";

/** A real post in both forms. */
export interface Sample {
  name: string;
  repositoryUrl: string;
  markdown: string;
  github: Element;
}

interface Entry {
  postTitle: string;
  htmlDir: string;
  postSourceUrl: string;
}

/** Gmeek keeps each body under `backup/`, and the HTML that GitHub's API gave for it under `docs/`. */
export function* readGmeekBlog(folder: string): Generator<Sample> {
  const read = (path: string): string => readFileSync(join(folder, path), "utf8");
  const entries: Entry[] = Object.values(JSON.parse(read("blogBase.json")).postListJson);

  for (const { postTitle, htmlDir, postSourceUrl } of entries.filter((entry) => entry.htmlDir)) {
    const source = `backup/${postTitle.replace(/[<>:/\\|?*"]/g, "-")}.md`;
    if (![source, htmlDir].every((path) => existsSync(join(folder, path)))) continue;
    // Posts with one title share one backup file, so neither can be paired with its page.
    if (entries.filter((entry) => entry.postTitle === postTitle).length > 1) continue;

    const markdown = read(source);
    const github = select("#postBody", fromHtml(read(htmlDir)));
    // Gmeek rewrites these spans itself, so such a page is no longer GitHub's HTML.
    if (!github || /`Gmeek-/.test(markdown)) continue;
    const repositoryUrl = postSourceUrl.replace(/\/issues\/\d+$/, "");
    yield { name: join(folder, source), repositoryUrl, markdown, github };
  }
}
