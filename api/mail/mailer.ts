import type { z } from "zod";
import { BackgroundTask } from "../background-task.ts";
import type { Log } from "../log.ts";
import type { health } from "../schemas.ts";
import type { CurrentBlog } from "../site/current-blog.ts";
import { Database } from "./database.ts";
import { composeEmail } from "./emails.ts";
import { Outbox, type QueuedEmail } from "./outbox.ts";
import { SenderLock } from "./sender-lock.ts";
import { Smtp } from "./smtp.ts";
import { Subscribers } from "./subscribers.ts";

/** How often expired addresses are looked for, when nothing else is due. */
const IDLE_MS = 60_000;
/** How soon a post that is due is looked at again, while a rebuild could still withdraw it. */
const UNSETTLED_MS = 2000;
/** How often a server looks whether the one that sends the mail has stopped. */
const STANDBY_MS = 2000;
/** This many doubtful failures in a row are taken for the mail server's own. */
const DOUBTS_FOR_OUTAGE = 3;

export interface MailOptions {
  smtpUrl: string;
  /** Holds the subscriber database. */
  folder: string;
  from: string | undefined;
  /** This server's public address. Never taken from a request, whose Host header anyone can forge. */
  apiUrl: string | undefined;
  delaySeconds: number;
}

/**
 * Sends the outbox. A message leaves it only after the mail server has taken it, and only one is under way
 * at a time, so a crash misses nobody and repeats at most one.
 */
export class Mailer {
  readonly subscribers: Subscribers;
  readonly #options: MailOptions;
  readonly #blog: CurrentBlog;
  readonly #log: Log;
  readonly #database: Database;
  readonly #outbox: Outbox;
  readonly #smtp: Smtp;
  readonly #sender: BackgroundTask;
  readonly #lock: SenderLock;
  #hasStoodBy = false;
  #doubtsInARow = 0;

  constructor(options: MailOptions, blog: CurrentBlog, log: Log) {
    this.#options = options;
    this.#blog = blog;
    this.#log = log;
    this.#database = new Database(options.folder);
    this.#lock = new SenderLock(options.folder);
    this.subscribers = new Subscribers(this.#database);
    this.#outbox = new Outbox(this.#database);
    this.#smtp = new Smtp(options.smtpUrl);
    this.#sender = new BackgroundTask("mail", log, (signal) => this.#sendWhatIsDue(signal));
  }

  /** Takes note of the blog's new posts, and of those that are gone. */
  announce(): void {
    const { listed, newsletter } = this.#blog.index;
    const sendAt = Date.now() + this.#options.delaySeconds * 1000;
    const numbers = listed.map(({ post }) => post.number);
    const { news, isBulk } = this.#outbox.announce(
      numbers,
      (post) => !newsletter.imported.includes(post),
      sendAt,
    );
    if (isBulk) this.#log("info", "too many new posts to mail", { posts: news });
    else
      for (const post of news)
        this.#log("info", "mail delayed", { post, sendAt: new Date(sendAt).toISOString() });
    this.wake();
  }

  wake(): void {
    this.#sender.wake();
  }

  status(): z.output<typeof health>["mail"] {
    const delayed = this.#outbox
      .delayed()
      .map(({ post, sendAt }) => ({ post, sendAt: new Date(sendAt).toISOString() }));
    return { waiting: this.#outbox.size(), delayed };
  }

  async close(): Promise<void> {
    await this.#sender.stop();
    this.#smtp.close();
    this.#database.close();
    this.#lock.close();
  }

  async #sendWhatIsDue(signal: AbortSignal): Promise<void> {
    if (!this.#lock.take()) return this.#standBy();
    const outbox = this.#outbox;
    const now = Date.now();
    this.subscribers.forgetUnconfirmed();
    const stale = outbox.dropStale(now);
    if (stale > 0) this.#log("error", "mail given up", { messages: stale });

    const isDue = outbox.delayed().some(({ sendAt }) => sendAt <= now);
    if (isDue && !this.#blog.build.error && (await this.#blog.isSettled())) outbox.release(now);
    for (
      let queued = outbox.next(Date.now());
      queued && !signal.aborted;
      queued = outbox.next(Date.now())
    )
      await this.#send(queued);

    const due = Math.max(
      outbox.nextDue() ?? Number.POSITIVE_INFINITY,
      isDue ? Date.now() + UNSETTLED_MS : 0,
    );
    this.#sender.wakeAt(Math.min(due, Date.now() + IDLE_MS));
  }

  #standBy(): void {
    if (!this.#hasStoodBy) this.#log("info", "another server sends the mail");
    this.#hasStoodBy = true;
    this.#sender.wakeAt(Date.now() + STANDBY_MS);
  }

  /** Throws only in an outage, which the background task then waits out. */
  async #send(queued: QueuedEmail): Promise<void> {
    const { index } = this.#blog;
    const { apiUrl = index.url, from } = this.#options;
    const mail = await composeEmail(queued, index, { apiUrl, from });
    const failure = mail && (await this.#smtp.send({ ...mail, to: queued.email }));
    // A recipient that has failed before says nothing new about the mail server.
    const isNewDoubt = failure?.kind === "doubtful" && queued.attempts === 0;
    this.#doubtsInARow = isNewDoubt ? this.#doubtsInARow + 1 : 0;
    if (mail && !failure) this.#sender.noteProgress();
    if (!failure) return this.#outbox.remove(queued);

    const { kind, responseCode, message } = failure;
    if (kind === "outage") {
      this.#outbox.moveToBack(queued, Date.now());
      throw new Error(message);
    }
    if (kind === "refused") this.#outbox.remove(queued);
    const isRetried = kind !== "refused" && this.#outbox.retryLater(queued, Date.now());
    this.#log("error", isRetried ? "mail deferred" : "mail refused", {
      post: queued.number,
      responseCode,
      error: message,
    });
    if (this.#doubtsInARow >= DOUBTS_FOR_OUTAGE) throw new Error(message);
  }
}
