import type { Config } from "../config/schema.ts";
import { type Issue, sameName } from "./issue.ts";

const CONTROL_LABELS = ["draft", "unlisted", "page"];

export function hasLabel(issue: Pick<Issue, "labels">, name: string): boolean {
  return issue.labels.some((label) => sameName(label, name));
}

export function isPage(issue: Issue, { pageLabels }: Config["publish"]): boolean {
  return ["page", ...pageLabels].some((label) => hasLabel(issue, label));
}

export function isControlLabel(label: string, publish: Config["publish"]): boolean {
  return [...CONTROL_LABELS, ...publish.pageLabels, publish.label ?? ""].some((name) =>
    sameName(label, name),
  );
}
