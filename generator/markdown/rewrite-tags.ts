// A finished body is adjusted as a string, since parsing it again would cost as much as rendering it.
// That is sound only for HTML from `render`, in which every "<" opens a real tag.

const TAG_WITH_ATTRIBUTES = /<[a-z][a-z\d]*(?: [\w:-]+(?:="[^"]*")?)+>/g;
const ATTRIBUTE = / ([\w:-]+)(?:="([^"]*)")?/g;

export type Attributes = Record<string, string | undefined>;

/** Returns the HTML that takes the place of an opening tag, or nothing to leave it. */
export type TagRewriter = (attributes: Attributes, name: string) => string | undefined;

/** The serialiser leaves angle brackets in attribute values, where they could pass for tags. */
export function escapeAttributeBrackets(html: string): string {
  return html.replace(
    TAG_WITH_ATTRIBUTES,
    (tag) => `<${tag.slice(1, -1).replace(/[<>]/g, reference)}>`,
  );
}

export function rewriteTags(html: string, rewriters: Record<string, TagRewriter>): string {
  const tags = new RegExp(`<(${Object.keys(rewriters).join("|")})( [^>]*)?>`, "g");
  return html.replace(tags, (tag, name: string, written = "") => {
    const attributes: Attributes = {};
    for (const [, key = "", value = ""] of String(written).matchAll(ATTRIBUTE))
      attributes[key] = value.includes("&") ? decode(value) : value;
    return rewriters[name]?.(attributes, name) ?? tag;
  });
}

export function openTag(name: string, attributes: Attributes): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${value.replace(/[&<>"]/g, reference)}"`,
  );
  return `<${name}${written.join("")}>`;
}

function reference(character: string): string {
  return character === "&" ? "&amp;" : `&#x${character.charCodeAt(0).toString(16)};`;
}

function decode(value: string): string {
  return value.replace(/&(?:#x([\da-f]+)|amp);/gi, (_, hex = "26") =>
    String.fromCodePoint(Number.parseInt(hex, 16)),
  );
}
