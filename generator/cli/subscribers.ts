import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readSubscribers, type SubscriberFile, writeSubscribers } from "../../api/mail/csv.ts";
import { backUp, Database, databasePath } from "../../api/mail/database.ts";
import { Subscribers } from "../../api/mail/subscribers.ts";
import { ConfigError } from "../config/config-error.ts";
import { decodeText } from "../config/decode-text.ts";
import { didYouMean } from "../config/did-you-mean.ts";
import { count } from "../messages.ts";
import { readOptions } from "../read-options.ts";
import { type Command, FLAG, pickFlags, readArguments, TEXT } from "./command.ts";
import { dataFolder, privatePath } from "./data-folder.ts";
import type { Terminal } from "./terminal.ts";

const ACTIONS = ["backup", "export", "import"];
const MAX_MEGABYTES = 200;

export const command: Command = async ({ args, folder, env, terminal }) => {
  const { values: flags, positionals } = readArguments(
    args,
    { ...pickFlags("config"), data: TEXT, "dry-run": FLAG },
    2,
  );
  const [action = "", file] = positionals;
  if (!ACTIONS.includes(action))
    throw new ConfigError(`Say what to do with the subscribers. ${didYouMean(action, ACTIONS)}`);
  if (!file && action !== "export")
    throw new ConfigError(`Name the file: offprint subscribers ${action} FILE.`);
  if (flags["dry-run"] && action !== "import")
    throw new ConfigError("--dry-run is only for import.");
  const options = readOptions(flags, { folder, env });
  const data = dataFolder(flags.data, options);
  const withSubscribers = <T>(work: (subscribers: Subscribers) => T): T => {
    const database = new Database(data);
    try {
      return work(new Subscribers(database));
    } finally {
      database.close();
    }
  };

  if (action === "import") {
    const found = readFile(resolve(folder, file ?? ""), file ?? "");
    const isNew = !existsSync(databasePath(data));
    const added = flags["dry-run"]
      ? undefined
      : withSubscribers((subscribers) => subscribers.addConfirmed(found.people));
    printImport(found, added, terminal);
    if (isNew && added !== undefined)
      terminal.complain(
        `${databasePath(data)} is new. If the server keeps its data elsewhere, import again with --data.`,
        "yellow",
      );
    return 0;
  }

  if (!existsSync(databasePath(data)))
    throw new ConfigError(
      `There is no ${databasePath(data)}. Name the server's folder with --data.`,
    );
  const path = file && privatePath(file, options, "Choose another file.");
  if (path === databasePath(data))
    throw new ConfigError(`${file} is the database itself. Choose another file.`);
  if (path && statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new ConfigError(`${file} is a folder. Name a file in it.`);
  if (path && !existsSync(dirname(path)))
    throw new ConfigError(`There is no folder ${dirname(path)}. Make it, or choose another file.`);
  if (action === "backup") backUp(data, path ?? "");
  else {
    const csv = writeSubscribers(withSubscribers((subscribers) => subscribers.list()));
    if (path) writeFileSync(path, csv, { mode: 0o600 });
    else terminal.data(csv);
  }
  if (file) terminal.say(`Wrote ${file}. It holds readers' addresses, so keep it out of git.`);
  return 0;
};

function readFile(path: string, name: string): SubscriberFile {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new Error("there is no such file.");
    if (stats.isDirectory()) throw new Error("it is a folder. Name the CSV file in it.");
    if (stats.size > MAX_MEGABYTES * 2 ** 20)
      throw new Error(`it is larger than ${MAX_MEGABYTES} MB.`);
    const bytes = readFileSync(path);
    if (bytes.toString("hex", 0, 4) === "504b0304")
      throw new Error("it is a workbook or an archive. Save the list as CSV.");
    return readSubscribers(decodeLeniently(bytes));
  } catch (error) {
    throw new ConfigError(`${name} cannot be read: ${(error as Error).message}`);
  }
}

/** Only the addresses are kept, and those are ASCII, so the code page of the rest does not matter. */
function decodeLeniently(bytes: Buffer): string {
  try {
    return decodeText(bytes);
  } catch {
    return decodeText(Buffer.from(bytes.toString("latin1")));
  }
}

/** Rows are named and addresses are not, since this output may end up in a log. */
function printImport(
  { people, skipped, hasStatus }: SubscriberFile,
  added: number | undefined,
  terminal: Terminal,
): void {
  if (added === undefined) terminal.say(`Would import ${count(people.length, "subscriber")}.`);
  else {
    const known = people.length > added ? ` ${people.length - added} had subscribed already.` : "";
    terminal.say(`Added ${count(added, "subscriber")}, and mailed nobody.${known}`);
  }
  if (!hasStatus)
    terminal.say("The file does not say who has confirmed, so everyone in it counts as confirmed.");
  for (const [reason, group] of Map.groupBy(skipped, (each) => each.reason)) {
    const rows = group
      .slice(0, 10)
      .map(({ row }) => row)
      .join(", ");
    terminal.say(
      `Left out ${count(group.length, "row")} (${reason}): ${rows}${group.length > 10 ? "…" : ""}`,
    );
  }
}
