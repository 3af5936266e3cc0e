import { existsSync, readFileSync } from "node:fs";
import { extname, join, resolve } from "node:path";
import { digest } from "./digest.ts";
import { filesUnder } from "./files.ts";

/** Holds `generator/`: the checkout, where the TypeScript runs as it is, or an installed `lib/`. */
const codeRoot = resolve(import.meta.dirname, "../..");
const extension = extname(import.meta.filename);

export const packageRoot = extension === ".ts" ? codeRoot : resolve(codeRoot, "..");

/** A module of this folder's, to start as a worker or a process. */
export function siblingModule(name: string): string {
  return join(import.meta.dirname, name + extension);
}

export function version(): string {
  return JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")).version;
}

let fingerprint: string | undefined;

/** Changes with any of Offprint's code, so nothing that an earlier one computed is reused. */
export function codeFingerprint(): string {
  const within = (folder: string): string[] => filesUnder(folder).map((path) => join(folder, path));
  fingerprint ??= digest(
    [
      join(packageRoot, "package.json"),
      join(packageRoot, "package-lock.json"),
      ...within(join(codeRoot, "generator")),
      ...within(join(packageRoot, "site")),
    ]
      .filter(existsSync)
      .map((path) => digest(readFileSync(path))),
  );
  return fingerprint;
}
