import { fileSignature } from "./digest.ts";

/** Tells of changes by looking at files again, which works on every file system and with every editor's way of saving. */
export class FileWatcher {
  #seen = new Map<string, string>();

  /** Whether any of `paths` has changed, come or gone since the last call. */
  hasChanged(paths: readonly string[]): boolean {
    const before = this.#seen;
    this.#seen = new Map(paths.map((path) => [path, fileSignature(path)]));
    return (
      before.size !== this.#seen.size ||
      [...this.#seen].some(([path, now]) => before.get(path) !== now)
    );
  }
}
