import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { digest } from "./digest.ts";
import { pathsUnder } from "./files.ts";

export const packageRoot = resolve(import.meta.dirname, "../../..");

/** What a worker or a child process needs from Node to run Offprint's TypeScript. */
export const NODE_ARGUMENTS = [
  "--import",
  new URL("../../../bin/strip-types.js", import.meta.url).href,
];

export function version(): string {
  return JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")).version;
}

let fingerprint: string | undefined;

/** Changes with any of Offprint's code, so nothing that an earlier one computed is reused. */
export function codeFingerprint(): string {
  fingerprint ??= digest(
    [
      join(packageRoot, "package.json"),
      join(packageRoot, "package-lock.json"),
      ...pathsUnder(join(packageRoot, "generator")),
      ...pathsUnder(join(packageRoot, "site")),
    ]
      .filter(existsSync)
      .map((path) => digest(readFileSync(path))),
  );
  return fingerprint;
}
