import type { Addresses } from "../posts/addresses.ts";
import type { Account, Comment, GiscusIds, Issue, Repository } from "../posts/issue.ts";
import type { NamedSlugs } from "../posts/tags.ts";

/** Raise it, and add a migration, whenever an older Offprint would misread the files. */
export const FORMAT = 1;

/** What has been published where. Unlike the rest, it cannot be fetched from GitHub again. */
export interface Ledger {
  addresses: Addresses;
  tags: NamedSlugs;
  series: NamedSlugs;
  /** The repository's address at the first build. Feed ids start with it, and so outlast a rename. */
  origin: string | null;
  /** By issue number: the ids that an imported blog's feed used. */
  feedIds: Record<string, string>;
  /** The fingerprint of the import whose addresses have been taken in. */
  movedIn: string | null;
  /** The issues that the last build published. */
  published: number[];
}

/** All that `content-cache/` holds. */
export interface Content {
  repository: Repository;
  /** Those who had write access when GitHub last said. */
  writers: Account[];
  giscus: GiscusIds | null;
  issues: Issue[];
  /** Only kept while the blog shows them. */
  comments: Comment[];
  /** Ids of the comments that were hidden when GitHub last said. */
  hiddenComments: number[];
  /** The file under `media/` for each address that has been copied. */
  media: Record<string, string>;
  ledger: Ledger;
}

export const EMPTY_LEDGER: Ledger = {
  addresses: {},
  tags: {},
  series: {},
  origin: null,
  feedIds: {},
  movedIn: null,
  published: [],
};
