import type { Root } from "hast";
import { h } from "hastscript";
import { visitParents } from "unist-util-visit-parents";
import { classesOf, replaceInProse } from "../prose.ts";
import type { RenderOptions } from "../render-options.ts";

const ISSUE =
  /(?<![\w/&#.-])(?:([a-z\d][\w-]{0,38}\/[\w.-]{1,100})#|#|GH-)([1-9]\d{0,8})(?![\w-])/gi;
// A bare hash is never linked: without asking GitHub, it cannot be told from a number or a word.
const COMMIT = /(?<![\w/.-])([a-z\d][\w-]{0,38}\/[\w.-]{1,100})@([\da-f]{7,40})(?![\w-]|\.\w)/gi;
const ADVISORY = /\bGHSA(?:-[a-z\d]{4}){3}\b/g;

/** Links `#12`, `GH-12`, `owner/name#12`, `owner/name@sha` and advisories to GitHub. */
export function linkReferences({ repositoryUrl }: RenderOptions): (tree: Root) => void {
  const { origin } = new URL(repositoryUrl);

  return (tree) => {
    replaceInProse(tree, [
      [
        ISSUE,
        (text: string, repository: string | undefined, number: string) => {
          const base = repository ? `${origin}/${repository}` : repositoryUrl;
          return h("a.issue-link", { href: `${base}/issues/${number}` }, text);
        },
      ],
      [
        COMMIT,
        (_: string, repository: string, sha: string) => {
          const href = `${origin}/${repository}/commit/${sha}`;
          return h("a.commit-link", { href }, `${repository}@`, h("code", sha.slice(0, 7)));
        },
      ],
      [ADVISORY, (id: string) => h("a", { href: `${origin}/advisories/${id}` }, id)],
    ]);

    // In a list GitHub shows the issue's title too, which is added once the blog's posts are known.
    visitParents(tree, "element", (node, ancestors) => {
      if (!classesOf(node).includes("issue-link")) return;
      const inList = ancestors.some((parent) => "tagName" in parent && parent.tagName === "li");
      if (inList) node.properties.className = ["issue-link", "titled"];
    });
  };
}
