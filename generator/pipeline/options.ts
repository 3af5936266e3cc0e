import type { Config } from "../config/schema.ts";
import type { Connection } from "../github/connection.ts";

/** Told what a run is doing, in a few words. */
export type Progress = (activity: string) => void;

/** All that a run depends on. Paths are absolute. */
export interface RunOptions {
  /** The working folder, which gets `.offprint/`. */
  folder: string;
  out: string;
  cache: string;
  /** With `repo` and `url` overridden by their flags. */
  config: Config;
  /** The repository that the surroundings suggest, for when nothing names one. */
  guessRepository: () => string | undefined;
  /** An export to read in place of GitHub. */
  issuesFile?: string | undefined;
  offline: boolean;
  strict: boolean;
  allowRemovals: boolean;
  connection: Connection;
  now: Date;
  progress: Progress;
}
