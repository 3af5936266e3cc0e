import { availableParallelism } from "node:os";
import { basename, join, resolve } from "node:path";
import { accentShades } from "../../media/accent.ts";
import { coverCharacters, fallbackFonts, fontToAdd, ownFonts } from "../../media/fonts.ts";
import type { CardText } from "../../media/social-card.ts";
import type { Blog, Picture, Post } from "../../posts/post.ts";
import type { Warning } from "../../posts/warning.ts";
import { digest } from "../disk/digest.ts";
import { codeFingerprint } from "../disk/own-package.ts";
import { inParallel } from "../in-parallel.ts";
import type { Workshop } from "../workshop.ts";
import type { Assets } from "./assets.ts";

export interface CardPlan {
  warnings: Warning[];
  /** Separate, so that cards can be drawn while the pages that name them are built. */
  draw(): Promise<Assets>;
}

/** Gives the blog, and each post without a cover, a card as its `preview`. */
export function planCards(blog: Blog, { store: openStore, options }: Workshop): CardPlan {
  const { host, pathname } = new URL(blog.url);
  const address = host + pathname.slice(0, -1);
  const posts = blog.posts.filter(({ preview }) => !preview);

  const written = [
    blog.title,
    blog.description,
    address,
    ...posts.flatMap(({ title, author }) => [title, author.login]),
  ];
  const fonts = [...ownFonts(), ...fallbackFonts(resolve(options.folder, options.config.fonts))];
  const { used, missing } = coverCharacters(new Set(withoutEmoji(`${written.join("")}·…`)), fonts);
  const lacking = (text: string): string =>
    [...withoutEmoji(text)].filter((character) => missing.has(character)).join("");
  const drawable = (text: string): string => (lacking(text) ? "" : withoutEmoji(text));

  const heading = drawable(blog.title);
  const accent = accentShades(options.config.accent).light;
  const look = digest([
    codeFingerprint(),
    heading,
    accent,
    blog.language,
    used.map((path) => basename(path)),
  ]);
  const cards = new Map<string, CardText>();
  const plan = (text: CardText): Picture => {
    const key = digest([look, text]);
    cards.set(key, text);
    return { src: `${pathname}cards/${key}.jpg`, width: 1200, height: 630 };
  };

  blog.preview = plan({
    title: drawable(blog.description) || heading || address,
    footnote: address,
    language: blog.language,
  });
  for (const post of posts) {
    const title = drawable(post.title);
    post.preview = title
      ? plan({ title, footnote: `${post.author.login}  ·  ${address}`, language: post.language })
      : blog.preview;
  }

  return {
    warnings: fontWarnings(
      posts.filter(({ title }) => lacking(title)),
      lacking,
      options.config.fonts,
    ),
    async draw() {
      const store = openStore("cards");
      const assets: Assets = new Map();
      let press: Promise<(text: CardText) => Promise<Buffer>> | undefined;
      const setUpPress = async (): NonNullable<typeof press> => {
        await (await import("../../media/typefaces.ts")).installTypefaces(
          used,
          join(options.workFolder, "typefaces"),
        );
        return (await import("../../media/social-card.ts")).cardPress(
          heading,
          accent,
          blog.language,
        );
      };
      await inParallel(cards, availableParallelism() + 1, async ([key, text]) => {
        const card = await store.remember(key, async () => {
          press ??= setUpPress();
          return (await press)(text);
        });
        assets.set(`cards/${key}.jpg`, card);
      });
      store.prune();
      return assets;
    },
  };
}

/** An emoji is an ornament, and no reason to do without a card. */
function withoutEmoji(text: string): string {
  return text
    .replace(/\p{Emoji_Presentation}|\u20e3|\ufe0f|(?![©®™])\p{Extended_Pictographic}\u200d?/gu, "")
    .replace(/^\u200d+| \u200d+/g, " ")
    .trim();
}

/** One warning for each font that is wanted, however many posts want it. */
function fontWarnings(
  posts: readonly Post[],
  lacking: (text: string) => string,
  folder: string,
): Warning[] {
  return Array.from(
    Map.groupBy(posts, ({ title }) => fontToAdd(lacking(title))),
    ([font, group]) => {
      const which =
        group
          .slice(0, 3)
          .map(({ number }) => `#${number}`)
          .join(", ") + (group.length > 3 ? ` and ${group.length - 3} more` : "");
      return {
        message: `No font here can draw the title of ${which}, so the blog's own social card stands in. Put ${font} in ${folder}/ as a .ttf or .otf file, or set "socialCards: false".`,
      };
    },
  );
}
