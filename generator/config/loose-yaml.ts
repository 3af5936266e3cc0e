import { parse } from "yaml";

const MOST_ALIASES = 100;
const PAIR = /^(\s*(?:-\s+)?)([a-z][\w -]*?)[ \t]*(?::(?:[ \t]+|$)|：[ \t]*)(.*)$/i;
const CRAMPED_PAIR = /^()([a-z][\w-]*):(?!\/\/)(\S.*)$/i;
const ITEM = /^(\s*-\s+)([“„‘«].*)$/;
const CURLY = /^(?:[“„"](.*)[”“]|“(.*)"|‘(.*)’|«\s*(.*?)\s*»)(?:\s+#\s.*)?$/;
const COMMENT = /(^|\s+)#(\s.*)?$/;

/**
 * Reads YAML as people type it: a colon or `#` in an unquoted title, a phone's curly quotes.
 * Scalars stay strings, so `2024` can be a title and `no` a language. Throws a one-line message.
 */
export function parseLooseYaml(text: string): unknown {
  try {
    return strictly(tidy(text));
  } catch (error) {
    const message = (error as Error).message.split("\n", 1)[0] ?? "";
    throw new Error(message.replace(/, column \d+:$|:$/, ""));
  }
}

function strictly(text: string): unknown {
  return parse(text, {
    schema: "failsafe",
    customTags: ["null"],
    maxAliasCount: MOST_ALIASES,
    logLevel: "error",
  });
}

function tidy(text: string): string {
  const lines = text
    .split("\n")
    .map((line) => line.replace(/^[\t\u00a0]+/, (run) => "  ".repeat(run.length)));
  // Lines indented past this continue the value above them, and are left as they are.
  let valueIndent = Number.POSITIVE_INFINITY;

  const tidied = lines.map((line, index) => {
    if (line.trim() === "" || indentOf(line) > valueIndent) return line;
    valueIndent = Number.POSITIVE_INFINITY;

    const [, dash, item] = ITEM.exec(line) ?? [];
    if (item) return `${dash}${tidyValue(item.trim(), text)}`;

    const spaced = line.replace(/:\u00a0/, ": ");
    const [, lead = "", key, written = ""] = PAIR.exec(spaced) ?? CRAMPED_PAIR.exec(spaced) ?? [];
    const value = written.trim();
    if (!key) return line;
    if (value.replace(COMMENT, "") === "" || /^&\S+$/.test(value)) return `${lead}${key}: ${value}`;

    valueIndent = lead.length;
    const next = lines.slice(index + 1, index + 4).find((other) => other.trim() !== "") ?? "";
    const continues = indentOf(next) > valueIndent && !next.trim().startsWith("#");
    return `${lead}${key}: ${continues ? value : tidyValue(value, text)}`;
  });
  return tidied.join("\n");
}

function tidyValue(value: string, document: string): string {
  const unquoted = CURLY.exec(value)
    ?.slice(1)
    .find((part) => part !== undefined);
  if (unquoted !== undefined && !/[“”]/.test(unquoted)) return JSON.stringify(unquoted);
  if (/^[|>][+\d-]*$/.test(value)) return value;

  const anchor = /^[&*]([\w-]+)/.exec(value)?.[1];
  if (anchor && document.includes(`&${anchor}`) && document.includes(`*${anchor}`)) return value;

  if (/^["'[{]/.test(value)) {
    const straight = value.replace(/[“”]/g, '"').replace(/‘([^’]*)’/g, "'$1'");
    const spellings = /^[[{]/.test(value) && !value.includes('"') ? [straight, value] : [value];
    // An alias inside a list cannot be resolved on its own line, so it is taken on trust.
    const valid = spellings.find((spelling) => /^\[\*\w/.test(spelling) || isYaml(spelling));
    if (valid) return valid;
  }
  const plain = value.replace(COMMENT, "");
  return /^(null|~)$/i.test(plain) ? "null" : JSON.stringify(plain);
}

function isYaml(value: string): boolean {
  try {
    strictly(`key: ${value}`);
    return true;
  } catch {
    return false;
  }
}

function indentOf(line: string): number {
  return line.search(/\S|$/);
}
