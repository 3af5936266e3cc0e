import { createTransport, type SendMailOptions, type Transporter } from "nodemailer";

/** While one message hangs, no other goes out, so a silent server is not waited for long. */
const TIMEOUT_MS = 30_000;
const SERVER_IS_BUSY =
  /rate.?limit|too many (messages|connections|e?mails)|sending (quota|limit)|throttl/i;
/** Postfix and Exim keep their objections to the sender until a recipient is named. */
const SENDER_IS_REFUSED = /\bsender\b|\bauth(enticat\w+)?\b|\b5\.1\.[78]\b/i;

export interface Failure {
  /**
   * `refused`: there is no such mailbox. `deferred`: this recipient may work later. `outage`: no message
   * would get through now. `doubtful`: it sounds like an outage, but was said of one message.
   */
  kind: "refused" | "deferred" | "doubtful" | "outage";
  responseCode: number | undefined;
  /** It does not name the recipient. */
  message: string;
}

interface SmtpError extends Error {
  command?: string;
  responseCode?: number;
  response?: string;
}

/** One connection to the mail server, which is kept open from message to message. */
export class Smtp {
  readonly #transport: Transporter;

  constructor(url: string) {
    this.#transport = createTransport({
      url,
      pool: true,
      maxConnections: 1,
      // The outbox decides what is sent again.
      maxRequeues: 0,
      connectionTimeout: TIMEOUT_MS,
      socketTimeout: TIMEOUT_MS,
      disableFileAccess: true,
      disableUrlAccess: true,
    });
  }

  /** Resolves to nothing once the server has taken the message. */
  async send(mail: SendMailOptions & { to: string }): Promise<Failure | undefined> {
    try {
      await this.#transport.sendMail(mail);
      return undefined;
    } catch (error) {
      const { command, responseCode, message, response = "" } = error as SmtpError;
      const recipient = new RegExp(RegExp.escape(mail.to), "gi");
      // Words in the address, as in throttle@example.com, must not count as the server's.
      const kind = await this.#classify(
        command,
        responseCode ?? 0,
        response.replace(recipient, ""),
      );
      return { kind, responseCode, message: message.replace(recipient, "the subscriber") };
    }
  }

  close(): void {
    this.#transport.close();
  }

  async #classify(
    command: string | undefined,
    responseCode: number,
    response: string,
  ): Promise<Failure["kind"]> {
    if (command === "MAIL FROM") return "outage";
    if (responseCode === 421 || SERVER_IS_BUSY.test(response) || SENDER_IS_REFUSED.test(response))
      return command === "RCPT TO" || command === "DATA" ? "doubtful" : "outage";
    if (command === "RCPT TO") {
      // A refusal by policy may be the config's fault, and a full mailbox may be emptied.
      const isFinal =
        [550, 551, 553].includes(responseCode) &&
        !/\b5\.(7\.\d|2\.2)|relay|quota|full/i.test(response);
      return isFinal ? "refused" : "deferred";
    }
    if (command === "DATA") return "deferred";
    // The connection broke. If a new one works, this message is what broke it.
    return this.#transport.verify().then(
      () => "deferred",
      () => "outage",
    );
  }
}
