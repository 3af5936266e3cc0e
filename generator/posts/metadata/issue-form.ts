import type { Found } from "./found.ts";
import { knownKey } from "./keys.ts";

const BODY_LABEL = /^(post|body|content|text)$/i;
const HEADING = /^### (.{1,40})\n\n/gm;
const EMPTY = "_No response_";

interface Field {
  label: string;
  start: number;
  value: string;
}

/**
 * An issue form submits `### Label` and a value for each field. An author's own headings look the
 * same, so a form must open with a known label, and every field but the post must be one paragraph.
 */
export function readIssueForm(body: string): Found | undefined {
  if (!body.startsWith("### ")) return undefined;
  const fields = knownFields(body);
  const postAt = fields.findIndex(({ label }) => BODY_LABEL.test(label));
  const post = fields[postAt];
  if (!post || fields[0]?.start !== 0) return undefined;

  const before = fields.slice(0, postAt);
  if (!before.every(isShort)) return undefined;

  // Fields after the post run to the very end, and repeat none that came before it.
  const after: Field[] = [];
  for (const field of fields.slice(postAt + 1).reverse()) {
    const repeated = [...before, ...after].some(
      ({ label }) => knownKey(label) === knownKey(field.label),
    );
    if (repeated || !knownKey(field.label) || !isShort(field)) break;
    after.unshift(field);
  }
  if (before.length + after.length === 0) return undefined;

  const text = body.slice(body.indexOf("\n\n", post.start) + 2, after[0]?.start).trimEnd();
  const given = [...before, ...after].filter(({ value }) => value !== EMPTY);
  return {
    pairs: given.map(({ label, value }) => [label, value]),
    rest: text === EMPTY ? "" : text,
  };
}

function knownFields(body: string): Field[] {
  const headings = Array.from(body.matchAll(HEADING))
    .map(({ 0: whole, 1: label = "", index }) => ({
      label: label.trim(),
      start: index,
      end: index + whole.length,
    }))
    .filter(({ label }) => knownKey(label) || BODY_LABEL.test(label));
  return headings.map(({ label, start, end }, at) => ({
    label,
    start,
    value: body.slice(end, headings[at + 1]?.start).trim(),
  }));
}

function isShort({ value }: Field): boolean {
  return !/\n\n|^(```|~~~)/m.test(value);
}
