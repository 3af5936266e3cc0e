/** What an import did. `--json` prints it, so its fields are public. */
export interface ImportReport {
  done: string[];
  /** What could not be carried over, each with what to do about it. */
  leftBehind: string[];
  /** The posts that were not public, and so were not imported. */
  withheld: { title: string; reason: string }[];
  /** What the author should do now. */
  next: string;
}
