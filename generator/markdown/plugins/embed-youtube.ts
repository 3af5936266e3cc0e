import type { Root } from "hast";
import { loneUrl } from "../lone-url.ts";
import { visit } from "../visit.ts";

const HOSTS = /^((www|m)\.)?youtube\.com$|^youtu\.be$/;

/** Marks a YouTube link that is alone on its line. It stays a link until the reader asks to play it. */
export function embedYouTube(): (tree: Root) => void {
  return (tree) => {
    visit(tree, "element", (node, index, parent) => {
      const url = URL.parse(loneUrl(parent, index) ?? "");
      if (!url || !HOSTS.test(url.hostname)) return;
      const id =
        url.searchParams.get("v") ??
        /^(?:\/shorts|\/live|\/embed)?\/([^/]+)$/.exec(url.pathname)?.[1];
      if (!id || !/^[\w-]{11}$/.test(id)) return;

      const [, hours = 0, minutes = 0, seconds = 0] =
        /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(url.searchParams.get("t") ?? "") ?? [];
      const start = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
      Object.assign(node.properties, {
        className: ["youtube"],
        dataVideo: id,
        dataStart: start || undefined,
      });
    });
  };
}
