import type { GitHub } from "./client.ts";
import { statusOf } from "./explain-failure.ts";
import { fromRest, isPullRequest, type ListedIssue } from "./rest-issue.ts";

/** Every issue, open or closed. Oldest first, so that a new one cannot shift the pages. */
export async function listIssues(
  github: GitHub,
  onProgress: (count: number) => void,
): Promise<ListedIssue[]> {
  const { octokit, repo } = github;
  const listed = new Map<number, ListedIssue>();
  const query = {
    ...repo,
    state: "all",
    sort: "created",
    direction: "asc",
    per_page: 100,
  } as const;

  for await (const { data } of octokit.paginate.iterator(octokit.issues.listForRepo, query)) {
    if (!Array.isArray(data)) throw new Error("the reply is not a list of issues");
    for (const item of data.filter((each) => !isPullRequest(each)))
      listed.set(item.number, fromRest(item));
    onProgress(listed.size);
  }
  return [...listed.values()];
}

/** One issue, or nothing if it is deleted, lives elsewhere now, or is a pull request. */
export async function findIssue(
  { octokit, repo }: GitHub,
  number: number,
  fullName: string,
): Promise<ListedIssue | undefined> {
  try {
    const { data } = await octokit.issues.get({ ...repo, issue_number: number });
    const isHere =
      data.repository_url?.toLowerCase().endsWith(`/${fullName.toLowerCase()}`) ?? true;
    return isHere && data.number === number && !isPullRequest(data) ? fromRest(data) : undefined;
  } catch (error) {
    if (statusOf(error) === 404 || statusOf(error) === 410) return undefined;
    throw error;
  }
}
