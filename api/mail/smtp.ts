import { createTransport, type SendMailOptions, type Transporter } from "nodemailer";

/** While one message hangs, no other goes out, so a silent server is not waited for long. */
const TIMEOUT_MS = 30_000;
const SERVER_IS_BUSY =
  /rate.?limit|too many (messages|connections|e?mails)|sending (quota|limit)|throttl/i;

export interface Failure {
  /**
   * `refused`: there is no such mailbox. `deferred`: this recipient may work later. `outage`: no message
   * would get through now.
   */
  kind: "refused" | "deferred" | "outage";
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
      const { responseCode, message } = error as SmtpError;
      const kind = await this.#classify(error as SmtpError);
      return {
        kind,
        responseCode,
        message: message.replace(new RegExp(RegExp.escape(mail.to), "gi"), "the subscriber"),
      };
    }
  }

  close(): void {
    this.#transport.close();
  }

  async #classify({
    command,
    responseCode = 0,
    response = "",
  }: SmtpError): Promise<Failure["kind"]> {
    if (command === "MAIL FROM" || responseCode === 421 || SERVER_IS_BUSY.test(response))
      return "outage";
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
