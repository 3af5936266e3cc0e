import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { blogWorkflow } from "../../generator/pipeline/setup/workflows.ts";
import { localGitHub, TOKEN } from "../support/local-github.ts";
import { Project, ROOT } from "../support/project.ts";
import { runWorkflow } from "../support/workflow-runner.ts";

const WORKFLOW = readFileSync(join(ROOT, ".github/workflows/blog.yml"), "utf8");
const LIGHT = "search: false\nsocialCards: false\n";
const git = (cwd, ...args) =>
  execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.com", ...args], {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
  }).trim();

/** A repository on GitHub, with its bare remote and its Pages site. Each run gets a fresh checkout. */
async function repository() {
  const github = await localGitHub();
  const host = new Project();
  const remote = host.path("remote.git");
  git(host.folder, "init", "--bare", "--initial-branch=main", remote);
  git(host.folder, "clone", remote, "desk");
  const pushFile = (name, text) => {
    host.write(`desk/${name}`, text);
    for (const args of [
      ["add", "."],
      ["commit", "-m", `Add ${name}`],
      ["push", "origin", "HEAD:main"],
    ])
      git(host.path("desk"), ...args);
  };
  pushFile("offprint.yml", LIGHT);

  const run = async (
    number,
    { deploy = () => {}, afterCheckout = () => {}, workflow = WORKFLOW, secrets, env } = {},
  ) => {
    const project = new Project({ env: { ...github.env, GITHUB_TOKEN: "", ...env } });
    git(project.folder, "clone", "--depth=1", `file://${remote}`, ".");
    afterCheckout();
    let artifact = "";
    const actions = {
      "actions/configure-pages": () => ({ base_url: "https://blog.example" }),
      "actions/upload-pages-artifact": ({ path }) => {
        artifact = path;
      },
      "actions/deploy-pages": () => {
        deploy();
        rmSync(host.path("live"), { recursive: true, force: true });
        cpSync(artifact, host.path("live"), { recursive: true });
      },
    };
    const event = { issue: number && { number }, repository: { default_branch: "main" } };
    return runWorkflow(project, workflow, {
      github: { token: TOKEN, run_id: 1, event_name: number ? "issues" : "push", event },
      actions,
      secrets,
    });
  };
  const comments = () =>
    github.comments.map(
      ({ issue_url, body }) =>
        `${issue_url.split("/").at(-1)}: ${body.split("\n").slice(1, -2).join(" ")}`,
    );
  return {
    github,
    host,
    remote,
    run,
    pushFile,
    comments,
    log: () => git(remote, "log", "--format=%s", "main").split("\n"),
  };
}

test("one issue is opened, edited, retitled, drafted and deleted, with a stranger's in between", async () => {
  const { github, host, remote, run, comments, log } = await repository();
  github.add(1, { title: "From before" });
  github.add(2, { title: "Tea" });
  const opened = await run(2);
  expect(opened).toMatchObject({
    ok: true,
    outputs: { posts: "2", changed: "true", url: "https://blog.example/" },
  });
  expect(opened.used).not.toContain("actions/cache/save");
  expect(opened.summary).toContain(
    "### Published\n\n- [#2 Tea](<https://blog.example/posts/tea/>)",
  );
  expect(comments()).toEqual(["2: **Published:** <https://blog.example/posts/tea/>"]);
  expect(git(remote, "show", "--name-only", "--format=", "main").split("\n")).toEqual(
    ["ledger.json", "posts/1-from-before.md", "posts/2-tea.md", "repository.json"].map(
      (name) => `content-cache/${name}`,
    ),
  );

  github.add(3, { author: "stranger", title: "Buy pills" });
  const stranger = await run(3);
  expect(stranger).toMatchObject({ ok: true, outputs: { changed: "false" } });
  expect(stranger.used).not.toContain("actions/deploy-pages");
  expect(stranger.summary).toContain("- #3: its author, stranger");
  expect([log().length, comments().length]).toEqual([2, 1]);

  github.edit(2, { body: "Better text, $\\frac{1}{$" });
  const failed = await run(2, { deploy: () => expect.unreachable() });
  expect([
    failed.ok,
    host.search("live", "Better text"),
    comments()[0].includes("Warning"),
  ]).toEqual([false, [], false]);
  expect(failed.summary).toContain("### Updated");
  const repaired = await run(undefined);
  expect(repaired.used).toContain("actions/cache/save");
  expect(host.read("live/posts/tea/index.html")).toContain("Better text");
  expect(comments()).toEqual([expect.stringMatching(/^2: \*\*Published.* - Warning: the formula/)]);

  github.edit(2, { title: "Coffee\n::error::x %0A $(touch pwned) [a](b) <img> @octo" });
  const retitled = await run(2);
  expect(host.read("live/posts/tea/index.html")).toContain("url=/posts/coffee-");
  expect(retitled.log.match(/^::.*/gm)).toEqual([
    expect.stringMatching(/^::warning title=Offprint::#2 "Coffee ::error::x %250A/),
  ]);
  expect(retitled.summary).toContain("\\$(touch pwned) \\[a\\](b) \\<img\\> @\u2060octo");
  expect(comments()).toEqual([expect.stringContaining("/posts/coffee-")]);

  github.edit(2, { labels: ["draft"] });
  expect((await run(2)).summary).toContain("### Removed\n\n- #2 Coffee");
  expect([host.search("live", "Coffee"), comments()]).toEqual([
    [],
    ["2: **Not published:** it is a draft."],
  ]);

  github.issues.delete(2);
  expect((await run(2)).outputs).toMatchObject({ posts: "1", changed: "false" });
  expect(git(remote, "ls-tree", "-r", "--name-only", "main", "content-cache/posts")).toBe(
    "content-cache/posts/1-from-before.md",
  );
  expect(log()).toEqual([
    ...Array(5).fill("Update the blog's content [skip ci]"),
    "Add offprint.yml",
  ]);
  expect(git(remote, "log", "--all", "-p")).not.toMatch(new RegExp(`${TOKEN}|Buy pills`));
});

test("a push that lost a race is made again on the new head", async () => {
  const { github, host, run, pushFile, comments, log } = await repository();
  github.add(1);
  const { ok, log: output } = await run(1, {
    afterCheckout: () => pushFile("offprint.yml", `${LIGHT}title: Newer\nstatusComments: false\n`),
  });
  expect([ok, output.includes("::warning"), comments()]).toEqual([true, false, []]);
  expect(log()).toEqual([
    "Update the blog's content [skip ci]",
    "Add offprint.yml",
    "Add offprint.yml",
  ]);
  expect(host.read("live/index.html")).toContain("<title>Newer</title>");
});

test("with a protected branch the blog still deploys, here to a server", async () => {
  const { github, host, run, comments, log } = await repository();
  github.add(1);
  github.comment(1, "<!-- offprint -->\nA forgery\n\n", { author_association: "NONE" });
  host.write(
    "remote.git/hooks/update",
    '#!/bin/sh\n[ "$1" != refs/heads/main ] || { echo protected branch; exit 1; }\n',
  );
  host.write(
    "bin/rsync",
    `#!/bin/sh\nfor word; do echo "$word"; done > "${host.path("rsync-arguments")}"\n`,
  );
  for (const file of ["remote.git/hooks/update", "bin/rsync"]) chmodSync(host.path(file), 0o755);

  const {
    ok,
    log: output,
    outputs,
  } = await run(1, {
    workflow: blogWorkflow({ target: "server", action: "./", onComments: false }),
    secrets: { DEPLOY_TO: "web@server.test:/srv/my blog/" },
    env: { PATH: `${host.path("bin")}:${process.env.PATH}`, TMPDIR: host.folder },
  });
  expect([ok, log().length]).toEqual([true, 1]);
  expect(output).toMatch(
    /::warning .*could not be pushed \(remote: protected branch\).*old address stops working/,
  );
  expect(host.read("rsync-arguments")).toContain(
    `\n${outputs.folder}/\nweb@server.test:/srv/my blog/\n`,
  );
  expect(comments()).toEqual(["1: A forgery", expect.stringContaining("Published")]);
});
