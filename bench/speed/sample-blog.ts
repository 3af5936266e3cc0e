/** An issue as the REST API lists it. */
export interface SampleIssue {
  number: number;
  title: string;
  body: string;
  state: "open";
  user: { login: string };
  labels: string[];
  created_at: string;
}

// These proportions were measured on the real posts that docs/performance.md names.
const MEDIAN_BYTES = 2400;
/** Sizes are log-normal: most posts are short, and a few are very long. */
const SIZE_SPREAD = 1.15;
/** A few posts have all the code. */
const CODE_SHARE = 0.25;
const BYTES_PER_CODE_BLOCK = 1500;
const CHINESE_SHARE = 0.8;
const LABEL_COUNT = 95;
/** A post that has an HTML comment is searched whole for metadata, and any other only at its opening. */
const COMMENT_SHARE = 0.21;
const MOST_OPENING_LINES = 20;
const CRLF_SHARE = 0.44;
/** How many sentences and list items have a link, bold text or inline code. */
const ACCENT_SHARE = 0.14;

/** One statement in each language, with `A` and `B` for names, `N` for a number and `S` for words. */
const STATEMENTS: Record<string, string[]> = {
  python: ["def A(B, limit=N):", "    return [x for x in B if x > N]  # S", 'print(f"S {A}")'],
  javascript: ["const A = await fetch(`/B/N`);", "if (A.length > N) { B('S'); }", "// S"],
  typescript: ["export function A(B: string): number {", "  return B.length * N; // S", "}"],
  go: ["func A(B int) (string, error) {", '\treturn fmt.Sprintf("S %d", B+N), nil', "}"],
  rust: ["fn A(B: &[u8]) -> Option<usize> {", "    B.iter().position(|&b| b == N) // S", "}"],
  bash: ['for A in "$B"/*; do', '  grep -n "S" "$A" | head -N', "done"],
  sql: ["SELECT A, count(*) FROM B", "WHERE A > N AND note = 'S'", "GROUP BY A;"],
  java: ["public static int A(List<String> B) {", "    return B.size() + N; // S", "}"],
  cpp: ["template <typename T> T A(const T& B) {", "  return B << N; /* S */", "}"],
  yaml: ["A:", "  B: N", '  note: "S"'],
  json: ['{ "A": N,', '  "B": ["S", true, null]', "}"],
  css: [".A > .B {", "  margin: Npx auto; /* S */", "}"],
};

/**
 * A made-up blog in the shape of real ones, always the same for the same size. Its posts are mostly
 * Chinese, with code, tables and lists. Words follow Zipf's law, which decides the size of a search index.
 */
export function sampleBlog(size: number): SampleIssue[] {
  let state = 7;
  const random = (): number => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
  const between = (least: number, most: number): number =>
    least + Math.floor(random() * (most - least + 1));
  const times = <T>(count: number, make: (at: number) => T): T[] =>
    Array.from({ length: count }, (_, at) => make(at));
  const pick = <T>(items: ArrayLike<T>): T => items[between(0, items.length - 1)] as T;
  const zipf = <T>(items: T[]): T => items[Math.floor(items.length ** random()) - 1] as T;

  const words = times(20_000, (rank) =>
    times(between(1, rank < 100 ? 2 : 4), () => pick("bcdfghlmnprstvw") + pick("aeiou")).join(""),
  );
  const characters = times(3000, (rank) => String.fromCodePoint(0x4e00 + ((rank * 7) % 20_000)));
  const topics = times(LABEL_COUNT + 1, (rank) => `topic-${rank}`);
  const english = (count: number): string => times(count, () => zipf(words)).join(" ");
  const chinese = (count: number): string => times(count * 2, () => zipf(characters)).join("");

  const code = (): string => {
    const [language, lines] = pick(Object.entries(STATEMENTS));
    const fill = {
      A: () => zipf(words),
      B: () => zipf(words),
      N: () => String(between(0, 999)),
      S: () => english(2),
    };
    const text = times(between(1, 14), () => lines.join("\n")).join("\n");
    // Two blocks in five name no language.
    return `\`\`\`${random() < 0.4 ? "" : language}\n${text.replace(/\b[ABS]\b|\bN(?=px|\b)/g, (slot) => fill[slot as keyof typeof fill]())}\n\`\`\``;
  };

  const post = (number: number): SampleIssue => {
    const [phrase, stop] = random() < CHINESE_SHARE ? [chinese, "。"] : [english, ". "];
    const accent = (): string =>
      random() < ACCENT_SHARE
        ? pick([
            ` \`${english(1)}\` `,
            ` **${phrase(2)}** `,
            ` [${phrase(2)}](https://example.com/${between(1, 9999)}) `,
          ])
        : "";
    const paragraph = (): string =>
      times(between(1, 4), () => phrase(between(3, 9)) + accent() + phrase(between(2, 6)) + stop)
        .join("")
        .trim();
    const row = (): string => `| ${times(3, () => phrase(between(1, 3))).join(" | ")} |`;
    const kinds = [
      ...times(10, () => paragraph),
      ...times(3, () => () => `## ${phrase(between(1, 4))}`),
      ...times(
        2,
        () => () => times(between(2, 6), () => `- ${phrase(between(2, 8))}${accent()}`).join("\n"),
      ),
      () =>
        random() < 0.2
          ? [row(), "|---|---|---|", ...times(between(2, 6), row)].join("\n")
          : `> ${paragraph()}`,
    ];

    const normal = times(12, random).reduce((sum, value) => sum + value) - 6;
    const wanted = MEDIAN_BYTES * Math.exp(SIZE_SPREAD * normal);
    const blocks =
      random() < CODE_SHARE ? times(Math.ceil(wanted / BYTES_PER_CODE_BLOCK), code) : [];
    const line = (): string => `${phrase(2)}${pick(["：", " ", " "])}${phrase(between(3, 12))}`;
    const opening = times(between(1, MOST_OPENING_LINES), line).join("\n");
    if (random() < COMMENT_SHARE) blocks.push(`<!-- ${english(4)} -->`);
    while (Buffer.byteLength(opening + blocks.join("\n\n")) < wanted)
      blocks.splice(between(0, blocks.length), 0, pick(kinds)());
    const body = [opening, ...blocks].join("\n\n");

    const labels = new Set(times(random() < 0.3 ? 2 : 1, () => zipf(topics)));
    const created_at = new Date(Date.UTC(2015, 0, 1) + (number / size) * 3e11).toISOString();
    return {
      number,
      title: `${phrase(between(3, 7))} ${number}`,
      body: random() < CRLF_SHARE ? body.replaceAll("\n", "\r\n") : body,
      state: "open",
      user: { login: "octo" },
      labels: [...labels],
      created_at,
    };
  };

  return times(size, (at) => post(at + 1));
}
