import { existsSync, readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Document, parseDocument } from "yaml";
import { decodeText } from "../config/decode-text.ts";
import { parseConfig } from "../config/load-config.ts";
import { parseLooseYaml } from "../config/loose-yaml.ts";
import { writeInto } from "../files/folders.ts";
import type { RunOptions } from "../options.ts";
import type { ImportReport } from "./import-report.ts";

/** Sets each key that the author has not set to something of their own. */
export function writeConfig(
  file: string,
  settings: Record<string, unknown>,
  { folder, config, guessRepository }: RunOptions,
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
  const defaults = parseConfig(
    { title: String(settings.repo ?? guessRepository()).split("/")[1] },
    file,
  );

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
  if (!old && leaves(settings).length === 0) return;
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
