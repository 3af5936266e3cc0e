import { readFileSync } from "node:fs";
import { ZodError } from "zod";
import { ConfigError } from "../config/config-error.ts";
import { decodeText } from "../config/decode-text.ts";
import { readRepository } from "../config/spellings.ts";
import { fromRest, isPullRequest, type ListedIssue } from "./rest-issue.ts";

const COMMAND =
  'gh api "repos/OWNER/NAME/issues?state=all&per_page=100" --paginate --slurp > issues.json';

export interface Export {
  listed: ListedIssue[];
  /** `owner/name`, if the issues say where they are from. */
  fullName: string | undefined;
}

/** Reads a saved listing of issues. */
export function readExport(path: string, shownAs: string): Export {
  try {
    const items: unknown = JSON.parse(decodeText(readFileSync(path)));
    if (!Array.isArray(items)) throw new Error("it is not a list of issues.");
    const issues = items.flat().filter((item) => !isPullRequest(item));
    return {
      listed: issues.map(fromRest),
      fullName: readRepository(String(issues[0]?.html_url ?? "")),
    };
  } catch (error) {
    throw new ConfigError(
      `${shownAs} cannot be read: ${describe(error)}\nMake a good export with: ${COMMAND}`,
    );
  }
}

function describe(error: unknown): string {
  if (error instanceof ZodError)
    return `an issue lacks a usable "${error.issues[0]?.path.join(".")}".`;
  if (error instanceof SyntaxError) return "it is not valid JSON.";
  return (error as NodeJS.ErrnoException).code === "ENOENT"
    ? "there is no such file."
    : (error as Error).message;
}
