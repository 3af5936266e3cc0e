import type { Root } from "hast";
import { h } from "hastscript";
import { classesOf } from "../prose.ts";
import type { RenderOptions } from "../render-options.ts";
import { replaceInProse } from "../replace-in-prose.ts";
import { SKIP, visit } from "../visit.ts";

const ISSUE =
  /(?<![\w/&#.-])(?:([a-z\d][\w-]{0,38}\/[\w.-]{1,100})#|#|GH-)([1-9]\d{0,8})(?![\w-])/gi;
// A bare hash is never linked: without asking GitHub, it cannot be told from a number or a word.
const COMMIT = /(?<![\w/.-])([a-z\d][\w-]{0,38}\/[\w.-]{1,100})@([\da-f]{7,40})(?![\w-]|\.\w)/gi;
const ADVISORY = /\bGHSA(?:-[a-z\d]{4}){3}\b/g;

/** Links `#12`, `GH-12`, `owner/name#12`, `owner/name@sha` and advisories to GitHub. */
export function linkReferences({ repositoryUrl }: RenderOptions): (tree: Root) => void {
  const { origin } = new URL(repositoryUrl);

  return (tree) => {
    replaceInProse(tree, ISSUE, (text, repository, number) => {
      const base = repository ? `${origin}/${repository}` : repositoryUrl;
      return h("a.issue-link", { href: `${base}/issues/${number}` }, text);
    });
    replaceInProse(tree, COMMIT, (_, repository, sha) =>
      h(
        "a.commit-link",
        { href: `${origin}/${repository}/commit/${sha}` },
        `${repository}@`,
        h("code", sha.slice(0, 7)),
      ),
    );
    replaceInProse(tree, ADVISORY, (id) => h("a", { href: `${origin}/advisories/${id}` }, id));

    // In a list GitHub shows the issue's title too, which is added once the blog's posts are known.
    visit(tree, "element", (item) => {
      if (item.tagName !== "li") return;
      visit(item, "element", (node) => {
        if (classesOf(node).includes("issue-link"))
          node.properties.className = ["issue-link", "titled"];
      });
      return SKIP;
    });
  };
}
