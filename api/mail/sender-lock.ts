import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { isLocked } from "./database.ts";

/**
 * Lets only one of the servers that share a folder send its outbox. It is SQLite's lock on an empty
 * file, which the system frees when a process ends, even by a kill.
 */
export class SenderLock {
  readonly #connection: DatabaseSync;

  constructor(folder: string) {
    this.#connection = new DatabaseSync(join(folder, "sender.lock"));
  }

  /** Whether this process holds the lock now. It keeps it until `close`. */
  take(): boolean {
    try {
      if (!this.#connection.isTransaction)
        this.#connection.exec("PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE");
      return true;
    } catch (error) {
      if (isLocked(error)) return false;
      throw error;
    }
  }

  close(): void {
    this.#connection.close();
  }
}
