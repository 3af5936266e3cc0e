import {
  accessSync,
  chmodSync,
  constants,
  mkdtempSync,
  rmSync,
  statfsSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";

const MEMORY_DISK = "/dev/shm";
const NEEDED_BYTES = 2 ** 31;

/**
 * Vitest's global set-up. Puts the tests' temporary files in memory, where Linux has room for them,
 * since the builds and the mail's database spend much of their time on the disk.
 */
export function setup() {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(MEMORY_DISK, "offprint-"));
    // Some tests run scripts from their folders, which a mount can forbid.
    writeFileSync(join(folder, "script"), "", { mode: 0o755 });
    accessSync(join(folder, "script"), constants.X_OK);
    // The test of the image runs as another user.
    chmodSync(folder, 0o755);
    const { bavail, bsize } = statfsSync(folder);
    if (bavail * bsize >= NEEDED_BYTES) process.env.TMPDIR = folder;
  } catch {
    // The usual temporary folder will do.
  }
  return () => folder && rmSync(folder, { recursive: true, force: true });
}
