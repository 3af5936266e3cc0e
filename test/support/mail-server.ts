import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { atEndOfFile } from "./clean-up.ts";

export const SMTP_PASSWORD = "mail-password";

/** A real SMTP server on loopback. While `isDown`, it turns every connection and message away. */
export async function mailServer() {
  const post = { inbox: [], isDown: false, url: "" };
  const refusal = (responseCode) => Object.assign(new Error("No"), { responseCode });
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    closeTimeout: 10,
    onConnect: (_, done) => done(post.isDown ? refusal(421) : undefined),
    onMailFrom: (_, __, done) => done(post.isDown ? refusal(421) : undefined),
    onAuth: ({ password }, _, done) =>
      password === SMTP_PASSWORD ? done(null, { user: "blog" }) : done(refusal(535)),
    onRcptTo: ({ address }, _, done) =>
      done(address.startsWith("nobody") ? refusal(550) : undefined),
    async onData(stream, _, done) {
      post.inbox.push(await PostalMime.parse(await buffer(stream)));
      done();
    },
  });
  server.on("error", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  atEndOfFile(() => server.close());
  post.url = `smtp://blog:${SMTP_PASSWORD}@127.0.0.1:${server.server.address().port}`;
  return post;
}
