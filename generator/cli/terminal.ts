import { styleText } from "node:util";
import type { Progress } from "../pipeline/options.ts";

type Style = Parameters<typeof styleText>[0];

const SECRETS = ["GITHUB_TOKEN", "GH_TOKEN", "OFFPRINT_WEBHOOK_SECRET", "OFFPRINT_API_TOKEN"];

/** Everything that the command prints passes through here. */
export class Terminal {
  readonly #secrets: string[];
  #busy = false;

  constructor(env: NodeJS.ProcessEnv) {
    this.#secrets = SECRETS.map((name) => env[name]?.trim() ?? "").filter(
      (secret) => secret.length >= 8,
    );
  }

  /** One line that keeps being rewritten, shown only to a person. */
  readonly progress: Progress = (activity) => {
    if (!process.stderr.isTTY) return;
    this.#busy = true;
    process.stderr.write(
      `\r\x1b[2K${styleText("dim", `${this.#safe(activity)}…`, { stream: process.stderr })}`,
    );
  };

  say(text: string, style?: Style): void {
    this.#write(process.stdout, text, style);
  }

  complain(text: string, style?: Style): void {
    this.#write(process.stderr, text, style);
  }

  json(value: unknown): void {
    this.#clear();
    process.stdout.write(`${this.mask(JSON.stringify(value, null, 2))}\n`);
  }

  mask(text: string): string {
    const masked = this.#secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), text);
    return masked.replace(/(\/\/[^\s/:@]*:)[^\s/]+@/g, "$1***@");
  }

  #write(stream: NodeJS.WriteStream, text: string, style: Style | undefined): void {
    this.#clear();
    const safe = this.#safe(text);
    stream.write(`${style ? styleText(style, safe, { stream }) : safe}\n`);
  }

  #clear(): void {
    if (this.#busy) process.stderr.write("\r\x1b[2K");
    this.#busy = false;
  }

  /** An author's text can neither steer the terminal nor pass for a command to a workflow's runner. */
  #safe(text: string): string {
    return this.mask(text)
      .replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, " ")
      .replace(/^(\s*):(?=:)/gm, "$1: ")
      .replaceAll("##[", "## [");
  }
}
