import { join, resolve } from "node:path";
import { namedFiles } from "../config/named-files.ts";
import { digest, digestOfFile, fileSignature } from "../files/digest.ts";
import { pathsUnder } from "../files/folders.ts";
import { Store } from "../files/store.ts";
import type { BuildInput, Outcome } from "./build.ts";
import { availableFontsKey } from "./card-fonts.ts";
import type { BuildOptions } from "./options.ts";
import { OutputFolder, type WrittenSite } from "./output-folder.ts";
import type { CompiledSite } from "./pages/compile-site.ts";

const KEY = "record";

interface BuildRecord {
  /** A digest of all that the site was built from. */
  inputs: string;
  outcome: Outcome;
  /** The size and time of each file of the site, to tell whether anything has touched it since. */
  signatures: Record<string, string>;
}

/** The last build's outcome, if these are its inputs and its site is untouched. */
export function lastOutcome(
  input: BuildInput,
  compiled: CompiledSite,
  options: BuildOptions,
): Outcome | undefined {
  if (!compiled.isPure) return undefined;
  const stored = recordStore(options).get(KEY);
  if (!stored || !new OutputFolder(options).manifest()) return undefined;

  const { inputs, outcome, signatures }: BuildRecord = JSON.parse(stored.toString());
  const isSame =
    inputs === digestOfInputs(input, compiled, options) &&
    Object.entries(signatures).every(
      ([file, was]) => fileSignature(join(options.out, file)) === was,
    );
  return isSame ? outcome : undefined;
}

export function rememberBuild(
  {
    site: { folder, files },
    outcome,
    inputs,
  }: Omit<BuildRecord, "signatures"> & { site: WrittenSite },
  options: BuildOptions,
): void {
  const record: BuildRecord = {
    inputs,
    outcome,
    signatures: Object.fromEntries(files.map((file) => [file, fileSignature(join(folder, file))])),
  };
  recordStore(options).set(KEY, Buffer.from(JSON.stringify(record)));
}

/** It is kept apart from the stores that a workflow carries along, since it is of no use without `dist/`. */
function recordStore({ workFolder }: BuildOptions): Store {
  return new Store(join(workFolder, "last-build/store"));
}

export function digestOfInputs(
  { content: { issues: _, media, ...content }, entries, cache }: BuildInput,
  { key }: CompiledSite,
  options: BuildOptions,
): string {
  const { folder, config, publicFolder } = options;
  const authorFiles = [
    ...pathsUnder(publicFolder),
    ...(options.extraFiles?.values() ?? []),
    ...namedFiles(config).map(({ file }) => resolve(folder, file)),
  ];
  return digest(
    canonical([
      [key, config, options.overriddenUrl, content, cache.importRecord],
      entries.map(({ issue, date, held }) => [{ ...issue, body: digest(issue.body) }, date, held]),
      Object.entries(media)
        .map(([address, name]) => `${address} ${name} ${Boolean(cache.mediaPath(name))}`)
        .sort(),
      authorFiles.map((path) => [path, digestOfFile(path)]),
      config.socialCards && availableFontsKey(options),
    ]),
  );
}

/** JSON with keys in order, so that what was just synced equals the same read back from the cache. */
function canonical(value: unknown): string {
  const isObject = (each: unknown): each is object =>
    typeof each === "object" && each !== null && !Array.isArray(each);
  return JSON.stringify(value, (_, each) =>
    isObject(each)
      ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)))
      : each,
  );
}
