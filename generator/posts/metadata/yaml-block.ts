import { closest } from "../../config/did-you-mean.ts";
import { parseLooseYaml } from "../../config/loose-yaml.ts";
import type { Found } from "./found.ts";
import { KEYS, knownKey } from "./keys.ts";

/** Far more than any post needs, and little enough that no YAML can stall the build. */
const MOST_CHARACTERS = 16_384;

const FRONT_MATTER = /^\s*---[ \t]*\n([\s\S]*?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const COMMENT = /^\s*<!--([\s\S]*?)-->[ \t]*\n?/;
const KEY = /^["']?([a-z][\w -]{0,30}?)["']?[ \t]*[:：](?!\/\/)/i;

export function readFrontMatter(body: string): Found | undefined {
  const [whole, block] = FRONT_MATTER.exec(body) ?? [];
  if (!whole || !block) return undefined;
  // Shown on GitHub, so a line of prose means that these are rules around text, which must not be lost.
  const lines = dedent(block).split("\n");
  const isYaml = (line: string): boolean => KEY.test(line) || /^([\s#\]]|- |$)/.test(line);
  const opensWithKey = knownKey(KEY.exec(lines[0] ?? "")?.[1] ?? "") !== undefined;
  const keyCount = lines.filter((line) => knownKey(KEY.exec(line)?.[1] ?? "")).length;
  if (!lines.every(isYaml) && !(opensWithKey && keyCount > 1)) return undefined;
  return readBlock(lines, body.slice(whole.length));
}

/** The same YAML inside an opening comment, which GitHub hides. */
export function readOpeningComment(body: string): Found | undefined {
  let rest = body;
  // A template's own note may come first.
  for (let tries = 0; tries < 3; tries++) {
    const [whole, block = ""] = COMMENT.exec(rest) ?? [];
    if (!whole) break;
    rest = rest.slice(whole.length);
    const [first = "", ...others] = block.split("\n");
    const lines = [first.trim(), ...dedent(others.join("\n")).split("\n")];
    const found = readBlock(
      lines.filter((line) => line.trim() !== "---"),
      rest,
    );
    if (found) return found;
  }
  return undefined;
}

function dedent(text: string): string {
  const indent = /^[ \t]*(?=\S)/m.exec(text)?.[0].length ?? 0;
  return text.replace(new RegExp(`^[ \\t]{0,${indent}}`, "gm"), "");
}

function readBlock(lines: string[], rest: string): Found | undefined {
  const entries = splitAtKeys(lines);
  if (!entries.some(({ key }) => knownKey(key) || closest(key, KEYS, 1))) return undefined;

  const found = { pairs: [], rest, problems: [] } as Required<Found>;
  const tooLong = lines.join("\n").length > MOST_CHARACTERS;
  if (tooLong)
    found.problems.push(
      `its metadata is over ${MOST_CHARACTERS} characters long, so it is not read. Shorten it.`,
    );

  // Each key is parsed alone, so that a slip in one costs no other.
  for (const { key, text } of entries) {
    try {
      if (tooLong) found.pairs.push(...unreadable(key, text));
      else found.pairs.push([key, Object.values(parseLooseYaml(text) as object)[0]]);
    } catch (error) {
      const cause = (error as Error).message.replace(/ at line \d+$/, "");
      const passedOn = unreadable(key, text);
      found.pairs.push(...passedOn);
      if (passedOn.length === 0)
        found.problems.push(
          `"${key}" in its metadata cannot be read (${cause}), so it is left out. Put its value in quotes.`,
        );
    }
  }
  return found;
}

/** A broken key that may be holding the post back is passed on as it stands, and not dropped. */
function unreadable(key: string, text: string): Found["pairs"] {
  const holdsBack = ["date", "draft", "published"].includes(knownKey(key) ?? "");
  return holdsBack ? [[key, text.replace(KEY, "").trim().slice(0, 100)]] : [];
}

function splitAtKeys(lines: string[]): { key: string; text: string }[] {
  const entries: { key: string; text: string }[] = [];
  for (const line of lines) {
    const key = KEY.exec(line)?.[1];
    const last = entries.at(-1);
    if (key) entries.push({ key, text: line });
    else if (last) last.text += `\n${line}`;
  }
  return entries;
}
