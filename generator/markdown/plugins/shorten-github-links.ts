import type { ElementContent, Root } from "hast";
import { h } from "hastscript";
import { bareUrl } from "../prose.ts";
import type { RenderOptions } from "../render-options.ts";
import { visit } from "../visit.ts";

const ISSUE = /^\/([\w-]+\/[\w.-]+)\/(?:issues|pull|discussions)\/(\d+)(\/files|\/commits)?\/?$/;
const COMMIT = /^\/([\w-]+\/[\w.-]+)\/(?:commit|pull\/\d+\/commits)\/([\da-f]{7,40})\/?$/;
const COMMENT = /^#(issuecomment-|discussioncomment-|discussion_r|issue-)\d+$/;

/** Shows a pasted issue or commit address as GitHub does: `owner/name#12`, `owner/name@1a2b3c4`. */
export function shortenGitHubLinks({ repositoryUrl }: RenderOptions): (tree: Root) => void {
  const home = new URL(repositoryUrl);
  const qualify = (repository: string): string =>
    `/${repository}`.toLowerCase() === home.pathname.toLowerCase() ? "" : repository;

  return (tree) => {
    visit(tree, "element", (node) => {
      const url = URL.parse(bareUrl(node) ?? "");
      if (url?.host !== home.host) return;
      const text = (value: string): ElementContent => ({ type: "text", value });

      const [, issueRepository, number, tab] = ISSUE.exec(url.pathname) ?? [];
      if (issueRepository) {
        const part = COMMENT.test(url.hash) ? "comment" : tab?.slice(1);
        node.properties.className = ["issue-link"];
        node.children = [text(`${qualify(issueRepository)}#${number}${part ? ` (${part})` : ""}`)];
      }

      const [, commitRepository, sha = ""] = COMMIT.exec(url.pathname) ?? [];
      if (commitRepository) {
        const owner = qualify(commitRepository);
        node.properties.className = ["commit-link"];
        node.children = [text(owner && `${owner}@`), h("code", sha.slice(0, 7))];
      }
    });
  };
}
