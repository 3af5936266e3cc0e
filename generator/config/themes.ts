import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER = join(import.meta.dirname, "../../site/themes");

/** A theme is a folder, so adding the folder adds the theme. */
export const THEME_NAMES = readdirSync(FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name)
  .sort();

/** A theme's `theme.json`: what the generator must know of it. Colours are `#rrggbb`. */
export interface Theme {
  /** A few words by which `init` offers it. */
  summary: string;
  /** The accent of a blog that sets none. */
  accent: string;
  /** The light `--paper`, for an installed blog's window. */
  paper: string;
  /** The `--tint` of each colour scheme. The accent is shaded until it can be read on these. */
  tint: { light: string; dark: string };
  /** Whether a list shows a picture for every post, with or without a cover. */
  leadsWithPictures: boolean;
  /** The npm packages that its CSS imports. */
  packages: string[];
  card: CardStyle;
  /** For mail and the server's pages, which cannot load the theme's stylesheet. */
  mail: { font: string; light: Palette; dark: Palette };
}

/** The colours of the CSS variables with these names. */
export type Palette = Record<"paper" | "tint" | "ink" | "faint" | "rule", string>;

export interface CardStyle {
  /** A Pango font description without its size. */
  font: string;
  /** The files of that font, as module specifiers. */
  fontFiles: string[];
  /** Which of the machine's fonts are tried first for the characters that it lacks. */
  fallback: "serif" | "sans";
  /** The colours of the three texts. `accent` stands for the blog's. */
  heading: string;
  title: string;
  footnote: string;
}

export function readTheme(name: string): Theme {
  return JSON.parse(readFileSync(join(FOLDER, name, "theme.json"), "utf8"));
}

/** The SVG behind a social card's text. Its `currentColor` is the accent. */
export function readCardBackground(name: string): string {
  return readFileSync(join(FOLDER, name, "card.svg"), "utf8");
}
