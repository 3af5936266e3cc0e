import {
  NEWSLETTER_PHRASES,
  type Newsletter,
  type NewsletterPhrase,
} from "../../../generator/blog/newsletter.ts";
import { languageDirection } from "../../../generator/blog/scripts.ts";
import { listedPosts, siteInfo } from "../../data/blog.ts";
import { t } from "../../translations/index.ts";

export function GET(): Response {
  const { language, timezone, colorScheme, theme } = siteInfo();
  const keys = Object.keys(NEWSLETTER_PHRASES) as NewsletterPhrase[];
  const newsletter: Newsletter = {
    language,
    direction: languageDirection(language),
    timezone,
    colorScheme,
    look: theme.look,
    phrases: Object.fromEntries(keys.map((key) => [key, t(key)])) as Newsletter["phrases"],
    imported: listedPosts()
      .filter(({ feedId, number }) => !feedId.endsWith(`/issues/${number}`))
      .map(({ number }) => number),
  };
  return Response.json(newsletter);
}
