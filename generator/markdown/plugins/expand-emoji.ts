import { nameToEmoji } from "gemoji";
import type { Element, Root } from "hast";
import { h } from "hastscript";
import { replaceInProse } from "../replace-in-prose.ts";

/** GitHub leaves a shortcode alone when it touches a word, or punctuation from outside ASCII. */
const SHORTCODE = /(?<=^|[\s!-/:-@[-`{-~]):([+\w-]+):/g;

/** These have no character in Unicode, so GitHub serves them as images. */
const GITHUB_ONLY = new Set(
  `accessibility atom basecamp basecampy bowtie copilot dependabot electron feelsgood finnadie
  fishsticks goberserk godmode hurtrealbad neckbeard octocat rage1 rage2 rage3 rage4 shipit suspect
  trollface`.split(/\s+/),
);

export function expandEmoji(): (tree: Root) => void {
  return (tree) => replaceInProse(tree, SHORTCODE, toEmoji, { inLinks: true });
}

function toEmoji(shortcode: string, name: string): string | Element | false {
  if (Object.hasOwn(nameToEmoji, name)) return nameToEmoji[name] ?? false;
  if (!GITHUB_ONLY.has(name)) return false;
  const src = `https://github.githubassets.com/images/icons/emoji/${name}.png`;
  return h("img.emoji", { src, alt: shortcode, title: shortcode, width: 20, height: 20 });
}
