import { constants, copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Document, parseDocument } from "yaml";
import { ContentCache } from "../cache/content-cache.ts";
import { ConfigError } from "../config/config-error.ts";
import { decodeText } from "../config/decode-text.ts";
import { didYouMean } from "../config/did-you-mean.ts";
import { findConfigFile, parseConfig } from "../config/load-config.ts";
import { parseLooseYaml } from "../config/loose-yaml.ts";
import { readRepository } from "../config/spellings.ts";
import { walk, writeInto } from "../files/folders.ts";
import { git } from "../files/git.ts";
import { withLock } from "../files/lock.ts";
import { recover } from "../files/transaction.ts";
import { count } from "../messages.ts";
import type { RunOptions } from "../options.ts";
import { isoTime } from "../posts/dates.ts";
import { importEmanates } from "./issue-blogs/emanates.ts";
import { importGmeek } from "./issue-blogs/gmeek.ts";
import type { Imported } from "./issue-blogs/imported.ts";
import { importSwyxkit } from "./issue-blogs/swyxkit.ts";

const IMPORTERS = new Map([
  ["emanates", importEmanates],
  ["gmeek", importGmeek],
  ["swyxkit", importSwyxkit],
]);

export interface ImportReport {
  done: string[];
  leftBehind: string[];
}

/** Imports the settings, files and addresses of the blog in `from`. A second run keeps the author's edits. */
export async function importBlog(
  tool: string,
  from: string,
  configFile: string | undefined,
  options: RunOptions,
): Promise<ImportReport> {
  const importer = IMPORTERS.get(tool.toLowerCase());
  if (!importer)
    throw new ConfigError(
      `There is no importer for "${tool}". ${didYouMean(tool, [...IMPORTERS.keys()])}`,
    );
  const source = resolve(options.folder, from);
  const imported = importer(source, options.config);
  return withLock(options.workFolder, options.progress, async () => {
    recover(options.cache);
    return applyImport(imported, source, configFile, options);
  });
}

function applyImport(
  imported: Imported,
  source: string,
  configFile: string | undefined,
  options: RunOptions,
): ImportReport {
  const report: ImportReport = { done: [], leftBehind: imported.leftBehind };
  const cache = new ContentCache(options.cache);

  const pictures = copyStaticFiles(source, imported, options, report);
  const repo =
    options.config.repo ??
    imported.config.repo ??
    readRepository(git(source, ["remote", "get-url", "origin"]).out);
  const file = configFile ?? findConfigFile(options.folder) ?? "offprint.yml";
  if (cache.importRecord && existsSync(resolve(options.folder, file)))
    report.done.push(`Kept ${file}, as it was imported before.`);
  else
    writeConfig(
      file,
      { ...imported.config, repo, url: options.config.url ?? imported.config.url, ...pictures },
      options,
      report,
    );

  cache.saveImport({ ...imported.record, date: cache.importRecord?.date ?? isoTime(options.now) });
  const known = Object.keys(imported.record.addresses).length;
  const where = relative(options.folder, options.cache);
  report.done.push(
    imported.record.from === "gmeek"
      ? `Recorded the old addresses of ${count(known, "post")} in ${where}/.`
      : `The next build works the old addresses out from the issues, and records them in ${where}/.`,
  );
  return report;
}

/** All three tools keep files for the site's root in `static/`. Returns the paths of the favicon and the logo, if they are among them. */
function copyStaticFiles(
  source: string,
  { faviconUrl, logoUrl }: Imported,
  { folder, config }: RunOptions,
  report: ImportReport,
): Record<"favicon" | "logo", string | undefined> {
  const root = join(source, "static");
  const files = config.public
    ? [...walk(root)].filter(([, entry]) => entry.isFile()).map(([path]) => path)
    : [];
  // Offprint makes these itself, and the old ones would name the old blog's files.
  const wanted = files.filter(
    (path) => !/^(robots\.txt|sitemap\.xml|sw\.js|.*\.webmanifest|README\.md)$/.test(path),
  );
  const fresh = wanted.filter((path) => !existsSync(resolve(folder, config.public, path)));
  for (const path of fresh) {
    mkdirSync(dirname(resolve(folder, config.public, path)), { recursive: true });
    copyFileSync(join(root, path), resolve(folder, config.public, path), constants.COPYFILE_EXCL);
  }
  if (fresh.length > 0)
    report.done.push(`Copied ${count(fresh.length, "file")} from static/ to ${config.public}/.`);

  const picture = (key: string, url: string | undefined, usual?: RegExp): string | undefined => {
    const file = wanted.find((path) => (url ? `/${url}`.endsWith(`/${path}`) : usual?.test(path)));
    if (url && !file)
      report.leftBehind.push(`The ${key} ${url}: save it here, and name the file under "${key}".`);
    return file && `${config.public}/${file}`;
  };
  return {
    favicon: picture("favicon", faviconUrl, /^favicon\.(svg|png|ico)$/),
    logo: picture("logo", logoUrl),
  };
}

/** Sets each key that the author has not set to something of their own. */
function writeConfig(
  file: string,
  settings: Imported["config"],
  { folder, config }: RunOptions,
  report: ImportReport,
): void {
  const path = resolve(folder, file);
  const old = existsSync(path) ? decodeText(readFileSync(path)) : "";
  // The file's comments are kept, unless it is written in the looser YAML that only Offprint reads.
  const strict = parseDocument(old);
  const document: Document =
    strict.errors.length === 0 && strict.contents
      ? strict
      : new Document(parseLooseYaml(old) ?? {});
  // `init` writes the repository's name as the title, which is no more the author's own than a default.
  const defaults = parseConfig({ title: String(settings.repo).split("/")[1] }, file);

  for (const [keys, value] of leaves(settings)) {
    const at = (within: unknown): unknown =>
      keys.reduce((inner, key) => Object(inner)[key], within);
    try {
      const wanted = at(
        parseConfig(
          keys.reduceRight((inner, key) => ({ [key]: inner }), value),
          "The old blog's setting",
        ),
      );
      const isOwn =
        document.hasIn(keys) &&
        ![at(defaults), wanted].some((each) => isDeepStrictEqual(each, at(config)));
      if (isOwn)
        report.leftBehind.push(`${keys.join(".")}: ${file} has a value of its own, which is kept.`);
      // Once parsed, a section also holds its defaults, which need not be written.
      else document.setIn(keys, keys[0] === "analytics" ? value : wanted);
    } catch (error) {
      report.leftBehind.push((error as Error).message);
    }
  }
  writeInto(
    folder,
    relative(folder, path),
    file.endsWith(".json")
      ? `${JSON.stringify(document, null, 2)}\n`
      : document.toString({ lineWidth: 0 }),
  );
  report.done.push(`Wrote ${file}.`);
}

function leaves(settings: object, parents: string[] = []): [keys: string[], value: unknown][] {
  return Object.entries(settings).flatMap(([key, value]): [string[], unknown][] => {
    if (value === undefined || (Array.isArray(value) && value.length === 0)) return [];
    // The keys of `analytics` are valid only together, and never beside another service's.
    return typeof value === "object" && !Array.isArray(value) && key !== "analytics"
      ? leaves(value, [...parents, key])
      : [[[...parents, key], value]];
  });
}
