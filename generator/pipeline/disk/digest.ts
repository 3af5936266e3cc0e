import { hash } from "node:crypto";

/** A short fingerprint of some bytes, some text, or any value that JSON can hold. */
export function digest(value: unknown): string {
  const data =
    typeof value === "string" || value instanceof Uint8Array ? value : JSON.stringify(value);
  return hash("sha256", data).slice(0, 20);
}
