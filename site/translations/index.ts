import { masthead } from "../data/blog.ts";
import { en } from "./en.ts";

type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };
export type Translation = {
  [Key in keyof typeof en]: (typeof en)[Key] extends string ? string : Plural;
};

/** A piece of the interface in the blog's language. `count` chooses the plural. */
export function t(key: keyof Translation, values: Record<string, string | number> = {}): string {
  const entry: string | Plural = en[key];
  const text =
    typeof entry === "string"
      ? entry
      : (entry[new Intl.PluralRules("en").select(Number(values.count))] ?? entry.other);
  return text.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
}

const DATE_STYLES = {
  long: { dateStyle: "long" },
  medium: { year: "numeric", month: "short", day: "numeric" },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

export type DateStyle = keyof typeof DATE_STYLES;

const formats: Partial<Record<DateStyle, Intl.DateTimeFormat>> = {};

export function formatDate(time: string, style: DateStyle): string {
  const { language, timezone } = masthead();
  formats[style] ??= new Intl.DateTimeFormat([language, "en"], {
    ...DATE_STYLES[style],
    timeZone: timezone,
  });
  return formats[style].format(new Date(time));
}
