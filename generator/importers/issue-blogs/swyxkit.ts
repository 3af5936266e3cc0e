import { type Imported, readSettings, textIn, textsIn, twitterLink, unused } from "./imported.ts";
import { computedValues, readJavaScript } from "./read-javascript.ts";

/** swyxkit derives these from its other settings. */
const DERIVED = ["REPO_URL", "REPO_OWNER"];

export function importSwyxkit(folder: string): Imported {
  const { values, unknown } = readSettings(folder, ["src/lib/siteConfig.js"], readJavaScript);
  const [label = "Published", ...otherLabels] = textsIn(values.GH_PUBLISHED_TAGS);
  const url = textIn(values.SITE_URL);

  return {
    config: {
      title: textIn(values.SITE_TITLE),
      description: textIn(values.SITE_DESCRIPTION),
      url,
      repo: textIn(values.GH_USER_REPO),
      authors: textsIn(values.APPROVED_POSTERS_GH_USERNAME),
      publish: { label, state: "all" },
      comments: { showIssueComments: true },
      social: twitterLink(values.MY_TWITTER_HANDLE),
    },
    record: { from: "swyxkit", url: url ?? null, addresses: {}, lists: { "/blog/": "/archive/" } },
    leftBehind: [
      ...computedValues(unknown.filter((name) => !DERIVED.includes(name))),
      ...(otherLabels.length > 0
        ? [
            `GH_PUBLISHED_TAGS: only "${label}" publishes now, and not ${otherLabels.join(" or ")}. Give every post that label.`,
          ]
        : []),
      ...unused(values, ["DEFAULT_OG_IMAGE"], "each post gets a social card instead."),
      ...unused(values, ["MY_YOUTUBE"], 'add the link under "social".'),
      'Pages under src/routes/, such as /about, are code. Write each as an issue with the label "page".',
      "The owner and people with write access may now publish too, with the same label.",
    ],
  };
}
