import { mkdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { clearFolder, walk } from "../../generator/files/folders.ts";
import { Project } from "../support/project.ts";
import { liveBlog } from "../support/running.ts";

const entries = (folder) => Array.from(walk(folder), ([path]) => path).sort();

test("a replaced site leaves only the empty folders of posts that are still published", async () => {
  const { github, project, publish } = await liveBlog();
  for (const number of [1, 2]) github.add(number);
  await publish();
  github.edit(2, { labels: ["draft"] });
  await publish();
  expect(entries(project.path(".offprint/site"))).toEqual(["p", "p/1", "posts", "posts/post-1"]);
});

test("a folder that was left ready neither stays in the next site nor blocks a file", async () => {
  const { github, project, publish } = await liveBlog();
  for (const number of [1, 2, 3]) github.add(number);
  await publish();
  github.edit(1, { body: "More." });
  await publish();
  for (const number of [2, 3]) github.edit(number, { labels: ["draft"] });
  project.write("public/posts/post-3", "A file");
  await publish();
  expect(entries(project.path("dist/posts"))).toEqual(["post-1", "post-1/index.html", "post-3"]);
});

test.each(["site", "site/posts"])("clearing a folder does not follow a symlink at %s", (link) => {
  const project = new Project();
  project.write("mine/notes.txt", "Mine");
  mkdirSync(project.path(link, ".."), { recursive: true });
  symlinkSync(project.path("mine"), project.path(link));
  clearFolder(project.path("site"), new Set(["posts"]));
  expect([project.has(link), project.files("mine")]).toEqual([false, ["notes.txt"]]);
});
