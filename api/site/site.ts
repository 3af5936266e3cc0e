import type { PostIndex } from "../post-index.ts";

/** Where the server gets the blog from. */
export interface Site {
  /** Holds the site's files, if this server serves them. */
  folder?: string;
  /** How often to ask whether it has changed. */
  pollSeconds: number;
  /** The blog as it is now, or nothing if it has not changed since the last call. */
  loadIfChanged(): Promise<PostIndex | undefined>;
}
