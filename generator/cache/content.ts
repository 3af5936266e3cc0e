import type { Addresses } from "../posts/addresses.ts";
import type { Account, GiscusIds, Issue, Repository } from "../posts/issue.ts";
import type { NamedSlugs } from "../posts/tags.ts";

/** Raise it, and add a migration, whenever an older Offprint would misread the files. */
export const FORMAT = 1;

/** What has been published where. Unlike the rest, it cannot be fetched from GitHub again. */
export interface Ledger {
  addresses: Addresses;
  tags: NamedSlugs;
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
  ledger: Ledger;
}

export const EMPTY_LEDGER: Ledger = { addresses: {}, tags: {}, published: [] };
