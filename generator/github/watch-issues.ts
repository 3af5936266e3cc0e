import type { GitHub } from "./client.ts";
import { statusOf } from "./explain-failure.ts";

/**
 * Returns a function that tells whether any issue has changed since it was last called. It asks for
 * each page of the listing with its ETag, and with a token an unchanged page costs no quota.
 */
export function watchIssues({ octokit, repo }: GitHub): () => Promise<boolean> {
  const first = octokit.issues.listForRepo.endpoint({ ...repo, state: "all", per_page: 100 }).url;
  const pages = new Map<string, { etag: string | undefined; next: string | undefined }>();

  return async () => {
    let changed = false;
    for (let url: string | undefined = first; url; url = pages.get(url)?.next) {
      const etag = pages.get(url)?.etag;
      try {
        const { headers } = await octokit.request({
          method: "GET",
          url,
          headers: etag ? { "if-none-match": etag } : {},
          request: { retries: 0 },
        });
        pages.set(url, {
          etag: headers.etag,
          next: /<([^>]+)>; rel="next"/.exec(headers.link ?? "")?.[1],
        });
        changed = true;
      } catch (error) {
        if (statusOf(error) !== 304) throw error;
      }
    }
    return changed;
  };
}
