import { expect, test } from "vitest";
import { imported } from "../support/importing.ts";

const post = (front, body = "Text") => `---\n${front}\n---\n${body}\n`;

test.each([
  post("draft: ture"),
  post("draft: 1"),
  post("isDraft: true"),
  post("status: Draft"),
  '{"title": "A", "draft": true}\nText',
])("%j is imported as a draft", async (text) => {
  expect((await imported("markdown", { "a.md": text })).post("drafts/a")).toMatchObject({
    draft: true,
    body: "Text",
  });
});

test.each(["draft: 0", "draft:", "draft: No", "private: false"])(
  "%j is published",
  async (front) => {
    expect((await imported("markdown", { "a.md": post(front) })).post("a").draft).toBeUndefined();
  },
);

test.each([post("private: ture", "SECRET"), "---\n# A note\ndraft: true\n\nSECRET"])(
  "%j is left out",
  async (text) => {
    const { project } = await imported("markdown", { "a.md": text, "b.md": "Text" });
    expect(project.search(".", "SECRET")).toEqual(["old/a.md"]);
  },
);
