import * as fc from "fast-check";

const AWKWARD = [
  ...[
    "Tags",
    "tags",
    "Notes",
    "notes",
    "Notes 8",
    "notes-2",
    "NOTES!",
    "7",
    "404",
    "CON",
    "nul.txt",
    "index.html",
  ],
  ...[
    "C",
    "C++",
    "C#",
    "🎉",
    "❤️",
    "緑茶",
    "Привет, мир",
    "straße",
    "STRASSE",
    "ΟΔΟΣ",
    "οδοσ",
    "é",
    "e\u0301",
  ],
  ...[
    "..",
    "../..",
    "a/b",
    "a\\b",
    "%2e%2e",
    "?",
    "#",
    " ",
    "__proto__",
    "constructor",
    "字".repeat(256),
  ],
];

/** Titles and labels: names known to collide or to break file systems, and any text at all. */
export const awkwardName = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: "grapheme", minLength: 1, maxLength: 40 }),
  fc.string({ unit: "binary", minLength: 1, maxLength: 256 }),
);

/** Text stitched from pieces that mean something to a parser. */
export function stitched(pieces, maxLength = 12) {
  return fc
    .array(fc.constantFrom(...pieces), { maxLength, size: "max" })
    .map((chosen) => chosen.join(""));
}
