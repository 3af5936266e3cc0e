import { ContentCache } from "../cache/content-cache.ts";
import type { RenderOptions } from "../markdown/render-options.ts";
import type { Repository } from "../posts/issue.ts";
import { workFolderIn } from "./disk/work-folder.ts";
import type { RunOptions } from "./options.ts";
import { Renderer } from "./render/renderer.ts";

/** What the steps of one run share. */
export interface Workshop {
  options: RunOptions;
  /** `.offprint/` */
  folder: string;
  cache: ContentCache;
  renderer: Renderer;
}

export function openWorkshop(options: RunOptions): Workshop {
  const folder = workFolderIn(options.folder);
  return {
    options,
    folder,
    cache: new ContentCache(options.cache),
    renderer: new Renderer(folder, options.progress),
  };
}

export function renderOptions({ url }: Repository, { config }: RunOptions): RenderOptions {
  return { repositoryUrl: url, iframeHosts: config.iframeHosts };
}
