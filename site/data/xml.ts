/** XML 1.0 has no way to write these, not even as references. */
const FORBIDDEN = /[^\t\n\r\u0020-\ufffd]/g;

export interface Xml {
  markup: string;
}

type Value = string | number | Xml | readonly Xml[] | false | null | undefined;

/** A template in which every value is escaped, unless it is itself such a template. */
export function xml(parts: TemplateStringsArray, ...values: Value[]): Xml {
  return { markup: String.raw({ raw: parts }, ...values.map(write)) };
}

export function xmlResponse({ markup }: Xml): Response {
  return new Response(Buffer.from(`<?xml version="1.0" encoding="utf-8"?>\n${markup}\n`));
}

function write(value: Value): string {
  if (value === false || value === null || value === undefined) return "";
  if (typeof value === "object")
    return "markup" in value ? value.markup : value.map(write).join("\n");
  return String(value)
    .toWellFormed()
    .replace(FORBIDDEN, "")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}
