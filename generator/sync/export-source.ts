import type { Export } from "../github/read-export.ts";
import { type Repository, sameName } from "../posts/issue.ts";
import { pinsIn, type Source } from "./source.ts";

/** An export holds only issues. Pins, comments and the rest keep their cached values. */
export function exportSource(
  { listed: all, pins, fullName: from }: Export,
  fullName: string,
  serverUrl: string,
  known: Repository | undefined,
): Source {
  // If the export is from another repository, that repository's owner gets no right to publish here.
  const isFromHere = sameName(from ?? fullName, fullName);
  const listed = all.map((each) => ({ ...each, byOwner: each.byOwner && isFromHere }));
  const [login = ""] = fullName.split("/");
  const owner = listed.find(({ issue }) => sameName(issue.author.login, login))?.issue.author;
  const unknown: Repository = {
    fullName,
    nodeId: null,
    url: `${serverUrl}/${fullName}`,
    description: "",
    owner: owner ?? { login, id: null, avatarUrl: null },
    pagesUrl: null,
  };

  return {
    repository: known && sameName(known.fullName, fullName) ? known : unknown,
    read: async (cached) => ({
      listed,
      pins: pins ?? pinsIn(cached),
      giscus: cached?.giscus ?? null,
      warnings: [],
    }),
    discussion: async ({ numbers, isWanted }, cached) => ({
      comments: cached?.comments.filter((each) => numbers.has(each.issue) && isWanted(each)) ?? [],
      hiddenComments: cached?.hiddenComments ?? [],
      warnings: [],
    }),
    signedUpload: async () => undefined,
    profileName: async () => undefined,
    writers: async () => undefined,
    access: async () => ({ access: "unknown" }),
  };
}
