import type { Issue } from "../posts/issue.ts";
import { slugify } from "../posts/slug.ts";
import { postHeader } from "./stored-shapes.ts";

const LAYOUT = /^---\n([\s\S]*?)\n---\n([\s\S]*?)\n?$/;

export function postFileName({ number, title }: Issue): string {
  return `${[number, slugify(title)].filter(Boolean).join("-")}.md`;
}

/** Tells Offprint's own post files, even damaged ones, from others that share the folder. */
export function isPostFile(name: string, text: string): boolean {
  const number = /^(\d+)(-.*)?\.md$/.exec(name)?.[1];
  return number !== undefined && text.includes(`\nissue: ${number}\nnodeId: `);
}

/** Front matter, then the body as typed. Each value is one line of JSON, which is YAML too. */
export function formatPostFile({ number, body, ...fields }: Issue): string {
  const header = postHeader.parse({ issue: number, ...fields });
  const lines = Object.entries(header).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return `---\n${lines.join("\n")}\n---\n${body}\n`;
}

export function parsePostFile(text: string): Issue {
  const [, header = "", body = ""] = LAYOUT.exec(text) ?? [];
  const pairs = header.split("\n").map((line) => {
    const colon = line.indexOf(": ");
    return [line.slice(0, colon), JSON.parse(line.slice(colon + 1))];
  });
  const { issue: number, ...fields } = postHeader.parse(Object.fromEntries(pairs));
  return { number, ...fields, body };
}
