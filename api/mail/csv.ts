import Papa from "papaparse";
import { subscription } from "../schemas.ts";
import type { Subscriber } from "./subscribers.ts";

/** What a spreadsheet would take for the start of a formula, and the apostrophe that stops it from doing so. */
const FORMULA_START = /^[=+\-@\t\r']/;
const EMAIL_COLUMN = /^(e ?mail( ?add?ress?e?)?|subscriber e ?mail)$/;
/** A spreadsheet saves true and false in its own language. */
const YES = /^(true|yes|y|1|wahr|vrai|verdadero|vero|verdadeiro|waar|sant|prawda|истина)$/i;
const NO = /^(|false|no|n|0|falsch|faux|falso|onwaar|falskt|fałsz|ложь)$/i;

/** The columns in which a list says that someone must not be mailed. A value that is not understood counts as that. */
const OBJECTIONS: [column: RegExp, objects: (value: string) => boolean, reason: string][] = [
  [
    /^(is |has )?(email disabled|unsub time|deleted at|do not (e ?mail|contact)|(unsubscribed?|opt(ed)? ?out|complained|suppressed)( at| on| date)?)$/,
    (value) => !NO.test(value),
    "unsubscribed",
  ],
  [
    /^((is )?subscribed( to emails)?|accepts (email )?marketing)$/,
    (value) => !YES.test(value),
    "unsubscribed",
  ],
  [/^clean time$/, (value) => value !== "", "bounced"],
  [/^(is |has )?(hard )?bounced( at| on)?$/, (value) => !NO.test(value), "bounced"],
  [/^(confirm time|confirmed at)$/, (value) => value === "", "not confirmed"],
  [/^(is |email )?(confirmed|verified)$/, (value) => !YES.test(value), "not confirmed"],
  [
    /^(email marketing |subscription )?status$/,
    (value) => !/^(subscribed|active|confirmed|enabled|free|paid|comped)$/i.test(value),
    "not subscribed",
  ],
];

/** A cell that says only this keeps its row out, whatever its column is called. */
const OBJECTING_CELL =
  /^(unsubscribed|unconfirmed|unactivated|(hard[ _])?bounced|cleaned|complained)$/i;

export interface SubscriberFile {
  people: Omit<Subscriber, "confirmed">[];
  /** Rows are counted from 1, as a spreadsheet shows them. */
  skipped: { row: number; reason: string }[];
  /** Whether any column says who is subscribed. */
  hasStatus: boolean;
}

/** Reads a list from Substack, Ghost, Mailchimp or Offprint, with any delimiter. Throws if it finds no addresses. */
export function readSubscribers(text: string): SubscriberFile {
  const { rows, headerAt, columns } = findTable(text);
  const emailAt = columns.findIndex((name) => EMAIL_COLUMN.test(name));
  const dateAt = columns.findIndex((name) => /^(created at|optin time|subscribed at)$/.test(name));
  const checks = columns.flatMap((name, at) =>
    OBJECTIONS.filter(([column]) => column.test(name)).map(([, objects, reason]) => ({
      at,
      objects,
      reason,
    })),
  );

  const people = new Map<string, SubscriberFile["people"][number]>();
  const objectors = new Set<string>();
  const skipped: SubscriberFile["skipped"] = [];
  for (const [at, cells] of rows.entries()) {
    if (at <= headerAt || cells.every((cell) => cell === "")) continue;
    const email = readAddress(cells[emailAt] ?? "");
    const reason = email
      ? (checks.find((check) => check.objects(cells[check.at] ?? ""))?.reason ??
        (cells.some((cell) => OBJECTING_CELL.test(cell)) ? "not subscribed" : undefined))
      : "not an email address";
    if (reason) skipped.push({ row: at + 1, reason });
    if (email && reason) objectors.add(email);
    else if (email) people.set(email, { email, createdAt: readTime(cells[dateAt] ?? "") });
  }
  // An address that is listed twice is left out if either row says so.
  return {
    people: [...people.values()].filter(({ email }) => !objectors.has(email)),
    skipped,
    hasStatus: checks.length > 0 || objectors.size > 0,
  };
}

/** Tries each delimiter until one gives a heading for the addresses. A title may stand above that. */
function findTable(text: string): { rows: string[][]; headerAt: number; columns: string[] } {
  const fold = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[\s_?:-]+/g, " ")
      .trim();
  for (const delimiter of [",", ";", "\t", "|"]) {
    const { data, errors } = Papa.parse<string[]>(text, {
      delimiter,
      transform: (cell) => cell.trim(),
    });
    const headerAt = data
      .slice(0, 20)
      .findIndex((cells) => cells.some((cell) => EMAIL_COLUMN.test(fold(cell))));
    if (headerAt < 0) continue;
    const [error] = errors;
    if (error)
      throw new Error(`row ${(error.row ?? 0) + 1} has a quotation mark that is never closed.`);
    return { rows: data, headerAt, columns: data[headerAt]?.map(fold) ?? [] };
  }
  // With no heading, a second column could be a status, which must not be passed over.
  const lines = text.split("\n").map((line) => line.trim().replace(/^"(.*)"$/, "$1"));
  if (readAddress(lines.find(Boolean) ?? ""))
    return { rows: lines.map((line) => [line]), headerAt: -1, columns: ["email"] };
  throw new Error('it has no column called "email".');
}

function readAddress(cell: string): string | undefined {
  const written = /^[^<>@]*<([^<>]+)>$/.exec(cell)?.[1] ?? cell;
  const email = written.replace(/^mailto:/i, "").replace(/^'(?=[=+\-@'])/, "");
  return subscription.safeParse({ email }).data?.email;
}

/** A date in another form could be read in two ways, and is not worth a guess. */
function readTime(cell: string): string {
  const time = /^\d{4}-\d\d-\d\d/.test(cell)
    ? Date.parse(cell.replace(/(?<=:\d\d)(?<![+-]\d\d:\d\d)$/, "Z"))
    : Number.NaN;
  return new Date(Number.isNaN(time) ? Date.now() : time).toISOString();
}

/** Only the confirmed, since whatever imports the file will mail everyone in it. */
export function writeSubscribers(subscribers: readonly Subscriber[]): string {
  const rows = subscribers
    .filter(({ confirmed }) => confirmed)
    .map(({ email, createdAt }) => [email, createdAt]);
  return `${Papa.unparse([["email", "created_at"], ...rows], { escapeFormulae: FORMULA_START })}\r\n`;
}
