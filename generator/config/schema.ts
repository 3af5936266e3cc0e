import { z } from "zod";
import { flag, list, oneOf, section, spelled, text } from "./fields.ts";
import {
  readBlogUrl,
  readBoolean,
  readLanguage,
  readRepository,
  readTimeZone,
  readWebAddress,
} from "./spellings.ts";

const login = spelled(
  (value) => /^(?:@|https:\/\/github\.com\/)?([\w-]+(?:\[bot\])?)\/?$/.exec(value)?.[1],
  "Write a GitHub login.",
);
const host = spelled(
  (value) => readWebAddress(value)?.hostname,
  "Write a host, such as example.com.",
);

const giscusIds = section({
  category: text.optional().describe("The Discussions category. Default: Announcements."),
  repoId: text.optional(),
  categoryId: text.optional(),
});

/** `true` stands for a section with every key left out, and `false` for none. */
const giscus = z.preprocess((value) => {
  const on = readBoolean(value);
  return on === undefined ? value : on ? {} : null;
}, giscusIds.nullable());

export const configSchema = section({
  title: text.optional().describe("Default: the repository's name."),
  description: text.optional().describe("Default: the repository's description."),
  url: spelled(readBlogUrl, "Write the blog's address, such as https://example.com/blog/.")
    .optional()
    .describe("The blog's address, with its sub-path if any. Default: the Pages address."),
  repo: spelled(readRepository, "Write it as owner/name.")
    .optional()
    .describe("owner/name. Default: GITHUB_REPOSITORY, then the git remote."),
  language: spelled(readLanguage, "Write a language tag, such as en, de or zh-CN.")
    .default("en")
    .describe("A language tag, such as en or zh-CN."),
  timezone: spelled(readTimeZone, "Write a zone such as Europe/Paris, or an offset such as UTC+8.")
    .default("UTC")
    .describe("The zone in which dates are read and shown."),
  authors: list(login)
    .default([])
    .describe("Logins that may publish, besides the owner and people with write access."),
  publish: section({
    label: text.optional().describe("When set, only issues with this label are published."),
    state: oneOf(["open", "closed", "all"]).default("open").describe("Which issues are published."),
  }).prefault({}),
  comments: section({
    giscus: giscus
      .default(null)
      .describe("Comments in GitHub Discussions. Missing ids are looked up."),
    showIssueComments: flag
      .default(false)
      .describe("Show the issue's own comments under the post."),
  }).prefault({}),
  search: flag.default(true).describe("Full-text search."),
  socialCards: flag
    .default(true)
    .describe("Draw a picture for sharing each post that has no cover."),
  postsPerPage: z.coerce
    .number({ error: "must be a number." })
    .int("must be a whole number.")
    .min(1, "must be at least 1.")
    .default(10),
  iframeHosts: list(host).default([]).describe("Hosts whose <iframe> a post may embed."),
});

export type Config = z.output<typeof configSchema>;
