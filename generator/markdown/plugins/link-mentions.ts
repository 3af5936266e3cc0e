import type { Root } from "hast";
import { h } from "hastscript";
import type { RenderOptions } from "../render-options.ts";
import { replaceInProse } from "../replace-in-prose.ts";

const MENTION = /(?<![\w@/`])@([a-z\d][a-z\d-]{0,38})(?:\/([a-z\d][\w-]*))?(?![\w/`-]|\.+\w)/gi;

/** Links `@user` and `@organisation/team`, but not an address or a file name. */
export function linkMentions({ repositoryUrl }: RenderOptions): (tree: Root) => void {
  const { origin } = new URL(repositoryUrl);
  const link = (text: string, login: string, team: string | undefined) =>
    h(
      "a.user-mention",
      { href: `${origin}/${team ? `orgs/${login}/teams/${team}` : login}` },
      text,
    );

  return (tree) => replaceInProse(tree, MENTION, link);
}
