/** The heading that a body opens with: all that it takes up, and its words. */
export function firstHeading(markdown: string): [written: string, text: string | undefined] {
  const [written = "", line] = /^\s*# (.*\S.*)(?:\n|$)/.exec(markdown) ?? [];
  // Closing marks follow a space, unlike the one in "C#".
  return [
    written,
    line
      ?.trim()
      .replace(/[ \t]#+$/, "")
      .trimEnd(),
  ];
}
