import { createInterface } from "node:readline";
import type { Terminal } from "./terminal.ts";

/** Asks a person at a terminal, or else reads a line of the input. No answer is a no. */
export async function confirm(message: string, terminal: Terminal): Promise<boolean> {
  if (process.stdin.isTTY) {
    const prompts = await import("@clack/prompts");
    return (await prompts.confirm({ message, initialValue: false })) === true;
  }
  terminal.say(`${message} [y/N]`);
  for await (const line of createInterface({ input: process.stdin }))
    return /^y(es)?$/i.test(line.trim());
  return false;
}
