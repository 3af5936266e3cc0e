import { AddressBook, type Addresses } from "./addresses.ts";
import { isFileName } from "./file-names.ts";
import type { Entry } from "./select.ts";
import type { Warning } from "./warning.ts";

export const IMPORT_SOURCES = [
  "emanates",
  "gmeek",
  "swyxkit",
  "hugo",
  "jekyll",
  "hexo",
  "markdown",
  "wordpress",
  "ghost",
] as const;

/** What `offprint import` records of the imported blog. */
export interface ImportRecord {
  from: (typeof IMPORT_SOURCES)[number];
  /** When it was imported. An issue opened later never had an old address. */
  date: string;
  /** The old blog's address, if its feed used addresses as ids. */
  url: string | null;
  /** Old paths that its files named. Those of the other tools follow from the issues. */
  addresses: Addresses;
  /** From the old paths of lists and feeds to Offprint's own. */
  lists: Record<string, string>;
}

interface ImportedAddresses {
  addresses: Addresses;
  /** By issue number. Kept, so that subscribers are not sent every old post again. */
  feedIds: Record<string, string>;
  warnings: Warning[];
}

/** Adds a moved blog's old addresses to the ledger's. */
export function importAddresses(
  record: ImportRecord,
  entries: readonly Entry[],
  before: Addresses,
): ImportedAddresses {
  const newestFirst = entries.toSorted((a, b) => Date.parse(b.date) - Date.parse(a.date));
  const derived = newestFirst.flatMap((entry) =>
    (OLD_PATHS[record.from]?.(entry) ?? []).map((path) => [path, entry.number] as const),
  );

  const book = new AddressBook(before);
  const result: ImportedAddresses = { addresses: book.addresses, feedIds: {}, warnings: [] };
  for (const [written, number] of [...Object.entries(record.addresses), ...derived]) {
    const names = written.split("/").filter(Boolean);
    const path = `/${names.join("/")}${written.endsWith(".html") ? "" : "/"}`;
    if (names.every(isFileName) && book.isFreeFor(number, path)) book.record(number, path);
    else
      result.warnings.push({
        message: `The old address of #${number}, ${written}, is in use or cannot be a file's name, so it does not redirect.`,
      });
    if (record.url) result.feedIds[number] ??= record.url.replace(/\/+$/, "") + quote(written);
  }
  return result;
}

/** Only these tools' addresses follow from the issues. */
const OLD_PATHS: Partial<Record<ImportRecord["from"], (entry: Entry) => string[]>> = {
  emanates({ issue: { title, nodeId, id } }) {
    const words = title.toLowerCase().split(" ").slice(0, 3);
    // GitHub changed its node ids in 2021, and links from before have the old kind.
    const ids = new Set([nodeId, id && btoa(`05:Issue${id}`)]);
    return [...ids].flatMap((each) => (each ? `/${[...words, each].join("-")}` : []));
  },

  swyxkit({ title, metadata }) {
    const fromTitle = title
      .normalize("NFKD")
      .toLowerCase()
      .replace(/\s+/g, "-")
      .replace(/[^\w-]/g, "")
      .replace(/-+/g, "-")
      .replace(/^-|-$/g, "");
    const slug = metadata.slug?.toLowerCase() ?? fromTitle;
    return slug ? [`/${slug}`] : [];
  },
};

/** Percent-encodes as Python does, since a feed's id must stay the same to the letter. */
function quote(path: string): string {
  return encodeURIComponent(path.toWellFormed())
    .replaceAll("%2F", "/")
    .replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}
