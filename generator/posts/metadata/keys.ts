import { foldKey } from "../../config/did-you-mean.ts";

export const KEYS = [
  "title",
  "slug",
  "description",
  "date",
  "cover",
  "tags",
  "canonical",
  "language",
  "translationOf",
  "aliases",
  "draft",
  "continued",
  "feedId",
] as const;

export type Key = (typeof KEYS)[number] | "subtitle" | "published";

/** Other tools' names for the same things. */
const SYNONYMS = new Map<string, Key>([
  ["subtitle", "subtitle"],
  ["published", "published"],
  ["image", "cover"],
  ["coverimage", "cover"],
  ["ogimage", "cover"],
  ["category", "tags"],
  ["categories", "tags"],
  ["canonicalurl", "canonical"],
  ["lang", "language"],
]);

export function knownKey(written: string): Key | undefined {
  const folded = foldKey(written);
  return KEYS.find((key) => foldKey(key) === folded) ?? SYNONYMS.get(folded);
}
