import type { Content, Ledger } from "../../cache/content.ts";
import { forPage } from "../../markdown/place-in-blog.ts";
import { fileFor } from "../../posts/paths.ts";
import type { Blog } from "../../posts/post.ts";
import { type Skipped, select } from "../../posts/select.ts";
import { type Warning, warningAbout } from "../../posts/warning.ts";
import { allDone } from "../in-parallel.ts";
import { buildPages } from "../pages/build-pages.ts";
import type { Workshop } from "../workshop.ts";
import { type Assets, writeAssets } from "./assets.ts";
import { compose } from "./compose.ts";
import { hostFiles } from "./host-files.ts";
import { blogUrl, masthead } from "./masthead.ts";
import { diagramScript, icons, publicFiles } from "./own-files.ts";
import { preparePictures } from "./pictures.ts";
import { redirectPages } from "./redirect-pages.ts";
import { renderEntries } from "./render-entries.ts";
import { buildSearchIndex } from "./search-index.ts";
import { listRedirects, takeOver } from "./take-over.ts";

export interface Built {
  blog: Blog;
  /** The whole site, in the work folder. */
  site: string;
  ledger: Ledger;
  skipped: Skipped[];
  warnings: Warning[];
}

/** Builds the site from the cache's content and the config alone. */
export async function build(content: Content, workshop: Workshop): Promise<Built> {
  const { options } = workshop;
  const { config } = options;
  const url = blogUrl(config, content.repository);

  const selection = select(content.issues, config, options.now, options.preview);
  const { rendered, footerHtml } = await renderEntries(selection.entries, content, workshop);
  const media = await preparePictures(rendered, content, new URL(url).pathname, workshop);
  const { move } = workshop.cache;
  const moved = takeOver(move, selection.entries, content.ledger);
  const own = publicFiles(options);
  const { posts, links, redirects, ledger, warnings } = compose(rendered, {
    content: { ...content, ledger: moved.ledger },
    config,
    url,
    pictures: media.pictures,
    files: [...own.assets.keys(), ...Object.keys(move?.lists ?? {}).map((path) => path.slice(1))],
  });

  const marks = await icons(workshop);
  const diagrams = posts.some(({ html }) => html.includes('data-language="mermaid"'))
    ? diagramScript()
    : undefined;
  const blog: Blog = {
    ...masthead(content, config, posts, links),
    footerHtml: forPage(footerHtml, { links, number: 0, url }),
    favicon: marks.favicon,
    diagramScript: diagrams?.path ?? null,
    postsPerPage: config.postsPerPage,
    posts,
  };
  for (const [from, to] of listRedirects(move, blog, ledger)) redirects.set(from, to);
  const cards = config.socialCards
    ? (await import("./social-cards.ts")).planCards(blog, workshop)
    : undefined;

  options.progress("Building pages");
  const [site, ...made] = await allDone([
    buildPages(blog, workshop),
    config.search ? buildSearchIndex(blog) : undefined,
    cards?.draw(),
  ]);
  const shadowed = withdrawShadows(own.assets, blog);
  for (const assets of [
    ...made,
    media.assets,
    marks.assets,
    diagrams?.assets,
    redirectPages(redirects, blog),
    own.assets,
    hostFiles(config.target, redirects, url, own.assets),
  ]) {
    if (assets) writeAssets(site, assets);
  }

  warnings.push(
    ...selection.warnings,
    ...moved.warnings,
    ...media.warnings,
    ...own.warnings,
    ...shadowed,
    ...(cards?.warnings ?? []),
  );
  if (config.comments.giscus && !blog.giscus) {
    warnings.push({
      message:
        "giscus's ids are not known, so posts link to their issues instead. Sync once with a token, or set repoId and categoryId under comments.giscus.",
    });
  }
  return { blog, site, ledger, skipped: selection.skipped, warnings };
}

/** A public file replaces one of Offprint's, such as `robots.txt`, but never a post. */
function withdrawShadows(files: Assets, { posts }: Blog): Warning[] {
  return posts
    .filter(({ path }) =>
      [files.delete(fileFor(path)), files.delete(path.slice(1, -1))].includes(true),
    )
    .map((post) =>
      warningAbout(
        post,
        `a public file has its address, ${post.path}, and is left out. Rename the file, or give the post a slug.`,
      ),
    );
}
