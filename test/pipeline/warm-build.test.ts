import { cpSync, statSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
import { LastBuild } from "../../generator/pipeline/build/last-build.ts";
import { readOptions } from "../../generator/pipeline/read-options.ts";
import { run } from "../../generator/pipeline/run.ts";
import { openWorkshop } from "../../generator/pipeline/workshop.ts";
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

/** Each takes the blog, one of its issues, and a random number. */
const SMALL_CHANGES = {
  edit: (_, issue, n) => Object.assign(issue, { body: `${issue.body}\n\nMore ${n}.` }),
  retitle: (_, issue, n) => Object.assign(issue, { title: `Title ${n}` }),
  relabel: (_, issue, n) =>
    Object.assign(issue, {
      labels: [{ name: ["tag 0", "new", "unlisted", "draft", "page"][n % 5] }],
    }),
  leaveSeries: (_, issue) => Object.assign(issue, { milestone: null }),
  remove: (blog, issue) => blog.issues.delete(issue.number),
  wait: (blog) => Object.assign(blog, { now: blog.now + DAY }),
};

/** These reach every page. */
const SWEEPING_CHANGES = {
  move: (blog, _, n) => Object.assign(blog.config, { url: `https://example.com/v${n}/` }),
  configure: (blog, _, n) =>
    Object.assign(blog.config, { title: `Blog ${n}`, timezone: "Asia/Tokyo" }),
  restyle: (blog, _, n) => Object.assign(blog, { css: `a{z-index:${n}}` }),
  upgrade: () => release.version++,
};

function optionsFor(project, { issues, config, css, now }) {
  project.configure(config);
  project.write("own.css", css);
  project.write("issues.json", JSON.stringify([...issues.values()]));
  return {
    ...readOptions({ offline: true, issues: "issues.json" }, { folder: project.folder, env: {} }),
    now: new Date(now),
  };
}

test("over a random history, a warm build gives the same site as a cold one", async () => {
  const changes = Object.values(SMALL_CHANGES);
  const history = fc.tuple(
    fc.shuffledSubarray(changes, { minLength: changes.length }),
    fc.array(fc.nat(999), { minLength: 40 }),
  );
  const [[shuffled, numbers]] = await fc.sample(history, { numRuns: 1 });
  const blog = freshBlog();
  const warm = new Project();
  await run(optionsFor(warm, blog));

  const apply = (change, to) => {
    const issues = [...to.issues.values()];
    change(to, issues[numbers.pop() % issues.length], numbers.pop());
  };
  const compare = async () => {
    const cold = new Project();
    cpSync(warm.path("content-cache"), cold.path("content-cache"), { recursive: true });
    const [again, afresh] = [await run(optionsFor(warm, blog)), await run(optionsFor(cold, blog))];
    expect({ ...again, out: "", seconds: {} }).toEqual({ ...afresh, out: "", seconds: {} });
    expect(warm.snapshot()).toEqual(cold.snapshot());
  };

  while (shuffled.length > 0) {
    for (const change of shuffled.splice(0, 2)) apply(change, blog);
    await compare();
  }

  // Each of these alone must leave no page to reuse. Then one build stands for them all.
  const reusable = (state) =>
    Object.keys(new LastBuild(openWorkshop(optionsFor(warm, state))).reusablePages());
  for (const change of Object.values(SWEEPING_CHANGES)) {
    const [changed, { version }] = [structuredClone(blog), release];
    expect(reusable(blog)).not.toEqual([]);
    apply(change, changed);
    expect(reusable(changed)).toEqual([]);
    release.version = version;
  }
  for (const change of Object.values(SWEEPING_CHANGES)) apply(change, blog);
  await compare();
});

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
