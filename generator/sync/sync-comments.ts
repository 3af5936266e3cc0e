import type { Content } from "../cache/content.ts";
import type { Config } from "../config/schema.ts";
import { continues } from "../posts/continued.ts";
import type { Comment } from "../posts/issue.ts";
import type { ParsedIssue } from "../posts/select.ts";
import type { Warning } from "../posts/warning.ts";
import type { Discussion, Source } from "./source.ts";

interface CommentJob {
  posts: readonly ParsedIssue[];
  /** The posts whose author may no longer publish. */
  untrusted: ReadonlySet<number>;
  cached: Content | undefined;
  source: Pick<Source, "discussion">;
}

/** Reads the comments that the blog shows, and those that continue a post. */
export async function syncComments(
  { posts, untrusted, cached, source }: CommentJob,
  { comments: { showIssueComments } }: Config,
): Promise<Discussion & { warnings: Warning[] }> {
  const wanted = posts.filter(({ metadata }) => showIssueComments || metadata.continued);
  if (wanted.length === 0) return { comments: [], hiddenComments: [], warnings: [] };

  const byNumber = new Map(wanted.map((post) => [post.issue.number, post]));
  const isPart = (comment: Comment): boolean => {
    const post = byNumber.get(comment.issue);
    return post !== undefined && continues(comment, post);
  };
  const discussion = await source.discussion(
    { numbers: new Set(byNumber.keys()), isWanted: showIssueComments ? () => true : isPart },
    cached,
  );
  // Like its body, the rest of a post stays as it was while its author had access.
  const isFrozen = (comment: Comment): boolean => untrusted.has(comment.issue) && isPart(comment);
  const comments = [
    ...discussion.comments.filter((comment) => !isFrozen(comment)),
    ...(cached?.comments.filter(isFrozen) ?? []),
  ];
  return { ...discussion, comments: comments.sort((a, b) => a.id - b.id) };
}
