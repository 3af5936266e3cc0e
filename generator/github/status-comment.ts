import type { GitHub } from "./client.ts";
import { OWN_COMMENT_MARK } from "./list-comments.ts";

/**
 * Makes Offprint's one comment on an issue say `text`. Without `create` it only edits one that is
 * there. Returns whether the issue has such a comment now.
 */
export async function writeStatusComment(
  { octokit, repo }: GitHub,
  number: number,
  text: string,
  create: boolean,
): Promise<boolean> {
  const body = `${OWN_COMMENT_MARK}\n${text}`;
  const comments = await octokit.paginate(octokit.issues.listComments, {
    ...repo,
    issue_number: number,
    per_page: 100,
  });
  // Anyone can paste the mark, so it counts only from a bot or from someone who belongs here.
  const own = comments.find(
    ({ body: written, user, author_association: association = "" }) =>
      written?.startsWith(OWN_COMMENT_MARK) &&
      (user?.type === "Bot" || ["OWNER", "MEMBER", "COLLABORATOR"].includes(association)),
  );

  if (own && own.body !== body)
    await octokit.issues.updateComment({ ...repo, comment_id: Number(own.id), body });
  // Never retried: a lost answer would otherwise leave two comments.
  if (!own && create)
    await octokit.issues.createComment({
      ...repo,
      issue_number: number,
      body,
      request: { retries: 0 },
    });
  return Boolean(own) || create;
}
