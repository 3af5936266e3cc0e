import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";

const PENDING = ".offprint-pending";
const PLAN = "plan.json";

export interface Changes {
  /** By path within the folder: the text, or a file to copy. */
  write: Map<string, string | { copyOf: string }>;
  remove: string[];
}

interface Plan {
  write: string[];
  remove: string[];
}

/**
 * Changes several files as one. They are written aside first, and count once the plan that lists
 * them is in place: a run that dies before that has changed nothing, and the next finishes the rest.
 */
export function commit(folder: string, { write, remove }: Changes): void {
  const pending = join(folder, PENDING);
  const created = mkdirSync(pending, { recursive: true });
  try {
    [...write.values()].forEach((source, index) => {
      const aside = join(pending, String(index));
      if (typeof source === "string") writeFileSync(aside, source);
      else copyFileSync(source.copyOf, aside);
    });
    const plan: Plan = { write: [...write.keys()], remove };
    // Made now, so that what follows the plan needs no room on the disk.
    for (const path of plan.write) mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(pending, "draft"), JSON.stringify(plan));
    renameSync(join(pending, "draft"), join(pending, PLAN));
  } catch (error) {
    rmSync(created ?? pending, { recursive: true, force: true });
    throw error;
  }
  settle(folder);
}

/** Finishes or discards whatever `commit` left half done. */
export function settle(folder: string): void {
  const pending = join(folder, PENDING);
  if (!existsSync(pending)) return;

  if (existsSync(join(pending, PLAN))) {
    const plan: Plan = JSON.parse(readFileSync(join(pending, PLAN), "utf8"));
    // The folder is in git, where a plan could be anyone's.
    if ([...plan.write, ...plan.remove].some((path) => path.split(/[/\\]/).includes(".."))) {
      throw new Error(`${pending} names files outside the cache. Delete that folder.`);
    }
    for (const path of plan.remove) rmSync(join(folder, path), { force: true });
    plan.write.forEach((path, index) => {
      const aside = join(pending, String(index));
      if (existsSync(aside)) renameSync(aside, join(folder, path));
    });
  }
  rmSync(pending, { recursive: true });
}
