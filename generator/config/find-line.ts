import { foldKey } from "./did-you-mean.ts";

const KEY = /(?:^\s*(?:- )?|[{,]\s*)["']?([\w -]+?)["']?\s*[:：]/g;

/**
 * The line of a config on which the key at `path` stands, or else its nearest parent. It goes by the text,
 * since a config may be written in YAML that only Offprint reads.
 */
export function findLine(text: string, path: readonly PropertyKey[]): number | undefined {
  const keys = text.split("\n").flatMap((line, at) =>
    /^\s*#/.test(line)
      ? []
      : Array.from(line.matchAll(KEY), ([, name = ""]) => ({
          name: foldKey(name),
          line: at + 1,
          indent: line.search(/\S/),
        })),
  );
  let from = 0;
  let line: number | undefined;
  for (const [depth, wanted] of path.entries()) {
    if (typeof wanted !== "string") break;
    const candidates = keys.slice(from).filter(({ name }) => name === foldKey(wanted));
    // A top-level key may share its name with one inside an earlier section.
    const [found] = depth === 0 ? candidates.sort((a, b) => a.indent - b.indent) : candidates;
    if (!found) break;
    from = keys.indexOf(found) + 1;
    line = found.line;
  }
  return line;
}
