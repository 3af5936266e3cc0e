import { expect, test } from "vitest";
import { writer } from "../support/importing.ts";

test("a newsletter's own issue number overwrites no other post", async () => {
  const { github, project, pushFiles } = await writer({ "posts/a.md": "# Tea\n\nText" });
  await pushFiles();
  project.write("letter.md", "---\ntitle: Letter\nissue: 1\n---\nNews");
  expect(await pushFiles(["letter.md"])).toMatchObject([
    { action: "stopped", reason: expect.stringContaining("another post") },
  ]);
  expect(github.issues.get(1).title).toBe("Tea");
});
