import type { Content } from "../cache/content.ts";
import { type Skipped, select } from "../posts/select.ts";
import { buildPages } from "./build-pages.ts";
import { type Composed, compose, type RenderedEntry } from "./compose.ts";
import type { RunOptions } from "./options.ts";
import { Renderer } from "./renderer.ts";
import { writeRedirects } from "./write-redirects.ts";

export interface Built extends Composed {
  /** The whole site, in the work folder. */
  site: string;
  skipped: Skipped[];
}

/** Builds the site from the cache's content and the config alone. */
export async function build(
  content: Content,
  workFolder: string,
  { config, now, progress }: RunOptions,
): Promise<Built> {
  const { entries, skipped, warnings } = select(content.issues, config, now);

  const renderer = new Renderer(workFolder, progress);
  const options = { repositoryUrl: content.repository.url, iframeHosts: config.iframeHosts };
  const bodies = await renderer.render(entries.map(({ markdown }) => ({ markdown, options })));
  renderer.prune();

  const rendered = entries.map(
    (entry, at) => ({ ...entry, rendered: bodies[at] }) as RenderedEntry,
  );
  const composed = compose(rendered, content, config);
  const { blog, redirects } = composed;
  if (config.comments.giscus && !blog.giscus) {
    warnings.push({
      message:
        "giscus's ids are not known, so posts link to their issues instead. Sync once with a token, or set repoId and categoryId under comments.giscus.",
    });
  }

  progress("Building pages");
  const site = await buildPages(blog, workFolder);
  writeRedirects(site, redirects, blog.url, blog.language);
  return { ...composed, site, skipped, warnings: [...warnings, ...composed.warnings] };
}
