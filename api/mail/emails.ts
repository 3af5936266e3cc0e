import { hash } from "node:crypto";
import { html, raw } from "hono/html";
import type { SendMailOptions } from "nodemailer";
import { plainTitle } from "../../generator/blog/titles.ts";
import { phrase } from "../newsletter-settings.ts";
import type { IndexedPost, PostIndex } from "../post-index.ts";
import { bodyAsText, bodyForMail } from "./mail-body.ts";
import { mailLayout } from "./mail-layout.ts";
import type { QueuedEmail } from "./outbox.ts";

interface Content {
  subject: string;
  text: string;
  html: string;
}

/** Stands for each reader's token, so that a post's mail is written once. No post can know it. */
const TOKEN = crypto.randomUUID();
const written = new WeakMap<PostIndex, Map<number, Promise<Content>>>();

/** Writes an email. Undefined when its post is no longer listed. `apiUrl` is where its links lead. */
export async function composeEmail(
  { token, number }: QueuedEmail,
  index: PostIndex,
  { apiUrl, from }: { apiUrl: string; from: string | undefined },
): Promise<SendMailOptions | undefined> {
  const host = new URL(index.url).hostname.replace(/^[\d.]+$/, "localhost");
  // An address with no name of its own gets the blog's.
  const sender = from?.includes("<")
    ? from
    : { name: index.title, address: from ?? `no-reply@${host}` };
  if (number === 0)
    return {
      from: sender,
      ...(await confirmation(index, `${apiUrl}api/subscribe/confirm?token=${token}`)),
    };

  const entry = index.listed.find(({ post }) => post.number === number);
  if (!entry) return undefined;
  const leave = `${apiUrl}api/unsubscribe?token=`;
  const posts = written.get(index) ?? new Map<number, Promise<Content>>();
  const content = posts.get(number) ?? postMail(entry, index, leave + TOKEN);
  written.set(index, posts.set(number, content));
  const { subject, text, html: markup } = await content;
  return {
    from: sender,
    subject,
    text: text.replace(TOKEN, token),
    html: markup.replace(TOKEN, token),
    // The id is the same on a second try, so that an inbox can recognise a repeat.
    messageId: `<${hash("sha1", `${token} ${number}`)}@${new URL(apiUrl).hostname}>`,
    headers: {
      "List-Unsubscribe": { prepared: true, value: `<${leave}${token}>` },
      "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
    },
  };
}

async function confirmation(index: PostIndex, link: string): Promise<Content> {
  const subject = phrase(index, "confirmSubject");
  const hint = phrase(index, "confirmHint");
  const { accent, paper, faint } = index.newsletter.look.light;
  const content = html`<h1 style="font-size:24px;line-height:1.25">${subject}</h1>
<p style="margin:28px 0"><a href="${link}" style="display:inline-block;padding:10px 22px;border-radius:4px;background:${accent};color:${paper};text-decoration:none">${phrase(index, "confirm")}</a></p>
<p style="color:${faint}">${hint}</p>`;
  return {
    subject,
    text: `${subject}\n\n${link}\n\n${hint}\n`,
    html: await mailLayout(index, { title: subject, content }),
  };
}

async function postMail(entry: IndexedPost, index: PostIndex, leave: string): Promise<Content> {
  const { url, author, date, cover, description } = entry.post;
  const { language, timezone, look } = index.newsletter;
  const { ink, faint, rule } = look.light;
  const title = plainTitle(entry.post.title);
  const day = new Date(date).toLocaleDateString([language, "en"], {
    dateStyle: "long",
    timeZone: timezone,
  });
  // A site that an earlier release built has no names.
  const byline = `${author.name ?? author.login} · ${day}`;
  const body = entry.html();
  const readOnline = phrase(index, "readOnline");
  const unsubscribe = phrase(index, "unsubscribe");

  const content = html`<h1 dir="auto" style="margin:0 0 8px;font-size:28px;line-height:1.2"><a href="${url}" style="color:${ink};text-decoration:none">${title}</a></h1>
<p style="margin:0 0 24px;color:${faint};font-size:15px">${byline}</p>
${cover && html`<a href="${url}"><img src="${cover}" alt="" width="600" style="display:block;width:100%;height:auto;margin:0 0 24px;border:0"></a>`}
<div lang="${entry.post.language ?? language}" dir="auto">${raw(bodyForMail(body, look.light))}</div>
<p style="margin:32px 0 0;padding-top:16px;border-top:1px solid ${rule};color:${faint};font-size:14px"><a href="${url}" style="color:${faint}">${readOnline}</a> · <a href="${leave}" style="color:${faint}">${unsubscribe}</a></p>`;
  return {
    subject: title,
    text: `${index.title}\n\n${title}\n${byline}\n${url}\n\n${bodyAsText(body)}\n\n-- \n${unsubscribe}: ${leave}\n`,
    html: await mailLayout(index, { title, summary: description, content }),
  };
}
