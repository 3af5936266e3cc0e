import { cpSync, statSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
import { readOptions } from "../../generator/pipeline/read-options.ts";
import { run } from "../../generator/pipeline/run.ts";
import { reader } from "../support/browser.ts";
import { restIssue } from "../support/issues.ts";
import { Project } from "../support/project.ts";

const release = vi.hoisted(() => ({ version: 1 }));
vi.mock("../../generator/pipeline/disk/own-package.ts", async (original) => ({
  ...(await original()),
  codeFingerprint: () => `version ${release.version}`,
}));

const DAY = 86_400_000;

function freshBlog() {
  const issue = (number) =>
    restIssue(number, {
      labels: [`tag ${number % 3}`, `tag ${number % 2}`],
      milestone: number % 2 ? { number: 1, title: "Odd" } : null,
      body: `${number > 7 ? `<!-- date: 2030-01-0${number - 6} -->\n` : ""}Text ${number}.\n\n- #${(number % 9) + 1}`,
    });
  return {
    issues: new Map(Array.from({ length: 9 }, (_, at) => [at + 1, issue(at + 1)])),
    config: { css: "own.css", postsPerPage: 2 },
    css: "a{}",
    now: Date.UTC(2030, 0, 1),
  };
}

/** Each takes the blog, one of its issues, and a number that no other change gets. */
const CHANGES = {
  edit: (_, issue, n) => Object.assign(issue, { body: `${issue.body}\n\nMore ${n}.` }),
  retitle: (_, issue, n) => Object.assign(issue, { title: `Title ${n}` }),
  relabel: (_, issue, n) =>
    Object.assign(issue, {
      labels: [{ name: ["tag 0", "new", "unlisted", "draft", "page"][n % 5] }],
    }),
  leaveSeries: (_, issue) => Object.assign(issue, { milestone: null }),
  remove: (blog, issue) => blog.issues.delete(issue.number),
  wait: (blog) => Object.assign(blog, { now: blog.now + DAY }),
  move: (blog, _, n) => Object.assign(blog.config, { url: `https://example.com/v${n}/` }),
  configure: (blog, _, n) =>
    Object.assign(blog.config, { title: `Blog ${n}`, timezone: "Asia/Tokyo" }),
  restyle: (blog, _, n) => Object.assign(blog, { css: `a{z-index:${n}}` }),
  upgrade: () => release.version++,
};

function build(project, { issues, config, css, now }) {
  project.configure(config);
  project.write("own.css", css);
  project.write("issues.json", JSON.stringify([...issues.values()]));
  return run({
    ...readOptions({ offline: true, issues: "issues.json" }, { folder: project.folder, env: {} }),
    now: new Date(now),
  });
}

test("over a random history, a warm build gives the same site as a cold one", async () => {
  // Every kind of change once, in a random order.
  const names = Object.keys(CHANGES);
  const [[order, targets]] = await fc.sample(
    fc.tuple(
      fc.shuffledSubarray(names, { minLength: names.length }),
      fc.array(fc.nat(), { minLength: 10, maxLength: 10 }),
    ),
    { numRuns: 1 },
  );
  const blog = freshBlog();
  const warm = new Project();
  await build(warm, blog);

  for (const [step, name] of order.entries()) {
    const issues = [...blog.issues.values()];
    CHANGES[name](blog, issues[targets[step] % issues.length], step * 5 + (targets[step] % 5));
    // A cold build is slow, so two small changes in a row share one. One that remakes every page would hide its partner.
    const isSmall = (each) =>
      ["edit", "retitle", "relabel", "leaveSeries", "remove", "wait"].includes(each);
    if (step % 2 === 0 && isSmall(name) && isSmall(order[step + 1])) continue;

    const cold = new Project();
    cpSync(warm.path("content-cache"), cold.path("content-cache"), { recursive: true });
    const [again, afresh] = [await build(warm, blog), await build(cold, blog)];
    expect({ name, ...again, out: "", seconds: {} }).toEqual({
      name,
      ...afresh,
      out: "",
      seconds: {},
    });
    expect({ name, ...warm.snapshot() }).toEqual({ name, ...cold.snapshot() });
  }
}, 240_000);

test("an edit rebuilds its own pages, nothing rebuilds nothing, and search spans its shards", async () => {
  const project = new Project({ config: { socialCards: false } });
  const issues = Array.from({ length: 130 }, (_, at) =>
    restIssue(at + 1, { body: at < 2 ? "A needle." : "Hay." }),
  );
  const inodes = () =>
    ["posts/post-1/index.html", "posts/post-9/index.html", "index.html"].map(
      (file) => statSync(project.path("dist", file)).ino,
    );
  await project.buildFrom(issues);
  const first = inodes();
  expect([(await project.buildFrom(issues)).seconds.pages, inodes()]).toEqual([undefined, first]);

  issues[8].body += "\n\nAnother needle.";
  project.write("dist/posts/post-5/index.html", "Damaged");
  await project.buildFrom(issues);
  expect(inodes().map((inode, at) => inode === first[at])).toEqual([true, false, false]);
  expect(project.read("dist/posts/post-5/index.html")).toContain("Hay.");

  const { page } = await reader();
  const url = await project.serve();
  await page.goto(`${url}search/?q=needle`);
  await page.getByText("3 results").waitFor();
  const links = await page
    .locator(".search li a")
    .evaluateAll((all) => all.map(({ href }) => href));
  expect([project.has("dist/pagefind/1"), links.sort()]).toEqual([
    true,
    [1, 2, 9].map((number) => `${url}posts/post-${number}/`),
  ]);
});
