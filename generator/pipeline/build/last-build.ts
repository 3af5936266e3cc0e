import { mkdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Content } from "../../cache/content.ts";
import { fallbackFonts } from "../../media/fonts.ts";
import type { PageKeys } from "../../posts/post.ts";
import type { Entry } from "../../posts/select.ts";
import { digest } from "../disk/digest.ts";
import { filesUnder, linkOrCopy, pathsUnder } from "../disk/files.ts";
import { OutputFolder } from "../disk/output-folder.ts";
import { codeFingerprint } from "../disk/own-package.ts";
import { Store } from "../disk/store.ts";
import type { RunOptions } from "../options.ts";
import type { Workshop } from "../workshop.ts";
import type { Outcome } from "./build.ts";

const KEY = "record";

interface BuildRecord {
  look: string | undefined;
  /** Undefined if the same inputs could give another site next time. */
  inputs: string | undefined;
  outcome: Outcome;
  pages: PageKeys;
  /** The size and time of each file, to tell whether anything has touched it since. */
  stamps: Record<string, string>;
}

/** What the site in the output folder was built from, so that what is still right need not be built again. */
export class LastBuild {
  readonly #workshop: Workshop;
  readonly #store: Store;
  readonly #look: string | undefined;
  readonly #record: BuildRecord | undefined;

  constructor(workshop: Workshop) {
    this.#workshop = workshop;
    this.#store = new Store(join(workshop.options.workFolder, "last-build/store"));
    this.#look = lookOf(workshop.options);
    const record: BuildRecord | undefined =
      JSON.parse(this.#store.get(KEY)?.toString() ?? "null") ?? undefined;
    this.#record = this.#look && record?.look === this.#look ? record : undefined;
  }

  /** The last outcome, if these are its inputs and its site is untouched. */
  outcomeFor(content: Content, entries: readonly Entry[]): Outcome | undefined {
    const record = this.#record;
    const isSame = record !== undefined && record.inputs === this.#inputs(content, entries);
    return isSame &&
      Object.keys(record.stamps).every((file) => this.#isUntouched(file)) &&
      new OutputFolder(this.#workshop.options).url
      ? record.outcome
      : undefined;
  }

  reusablePages(): PageKeys {
    return Object.fromEntries(
      Object.entries(this.#record?.pages ?? {}).filter(([file]) => this.#isUntouched(file)),
    );
  }

  /** Brings the pages that Astro left out into `site`. */
  carryOver(site: string, keys: PageKeys, reusable: PageKeys): void {
    for (const file of Object.keys(keys).filter((each) => keys[each] === reusable[each])) {
      const [from, to] = [join(this.#workshop.options.out, file), join(site, file)];
      mkdirSync(dirname(to), { recursive: true });
      linkOrCopy(from, to);
    }
  }

  /** `from` is left out when the same inputs might build otherwise. */
  remember(
    site: string,
    pages: PageKeys,
    outcome: Outcome,
    from?: { content: Content; entries: readonly Entry[] },
  ): void {
    const stamps = Object.fromEntries(
      filesUnder(site).map((file) => [file, stamp(join(site, file))]),
    );
    const inputs = from && this.#inputs({ ...from.content, ledger: outcome.ledger }, from.entries);
    const record: BuildRecord = { look: this.#look, inputs, outcome, pages, stamps };
    this.#store.set(KEY, Buffer.from(JSON.stringify(record)));
  }

  #isUntouched(file: string): boolean {
    return stamp(join(this.#workshop.options.out, file)) === this.#record?.stamps[file];
  }

  #inputs({ issues: _, ledger, media, ...rest }: Content, entries: readonly Entry[]): string {
    const { options, cache } = this.#workshop;
    const { folder, config } = options;
    const own = [
      ...pathsUnder(options.publicFolder),
      ...(config.favicon ? [resolve(folder, config.favicon)] : []),
      ...(config.socialCards ? fallbackFonts(resolve(folder, config.fonts)) : []),
    ];
    return digest(
      canonical([
        [rest, ledger, cache.move],
        entries.map(({ issue, date, held }) => [
          { ...issue, body: digest(issue.body) },
          date,
          held,
        ]),
        Object.entries(media)
          .map(([address, name]) => `${address} ${name} ${Boolean(cache.mediaPath(name))}`)
          .sort(),
        own.map((path) => [path, stamp(path)]),
      ]),
    );
  }
}

/**
 * A fingerprint of all that pages depend on besides the blog. Undefined with an author's own component,
 * or a stylesheet that draws on other files, since what those read cannot be known.
 */
function lookOf({ folder, config }: RunOptions): string | undefined {
  const css = config.css ? readFileSync(resolve(folder, config.css), "utf8") : "";
  const isOpaque =
    Object.values(config.components).some(Boolean) || /@import|url\(|image-set\(/i.test(css);
  return isOpaque ? undefined : digest([codeFingerprint(), process.version, config, css]);
}

function stamp(path: string): string {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${size} ${mtimeMs}`;
  } catch {
    return "missing";
  }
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
