import { expect, test } from "vitest";
import { storedSite } from "../../generator/builder/pages/compile-site.ts";
import { Store } from "../../generator/files/store.ts";
import { readOptions } from "../../generator/read-options.ts";
import { picture } from "../support/file-host.ts";
import { attributes, text } from "../support/html.ts";
import { liveBlog } from "../support/running.ts";

const HEADER = `---
import { Image } from "astro:assets";
import logo from "./logo.png";
import { motto } from "./motto.js";
---
<header><Image src={logo} alt="" /><b>{motto}</b></header>`;

test("the compiled site is kept until a file that went into it changes", async () => {
  const { github, project, publish } = await liveBlog({
    css: "look/own.css",
    components: { header: "look/Header.astro" },
  });
  const sources = {
    "look/Header.astro": HEADER,
    "look/logo.png": await picture(8, 8).png().toBuffer(),
    "look/motto.js": 'export const motto = "Tea";',
    "look/own.css": '@import "../shared/colours.css"; b { background: url("./dot.svg") }',
    "shared/colours.css": "b { color: #123456 }",
    "look/dot.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  };
  for (const [path, data] of Object.entries(sources)) project.write(path, data);
  github.add(1);
  await publish();

  const home = project.html("dist/index.html");
  expect(text(home, "header b")).toBe("Tea");
  expect(project.has(`dist${attributes(home, "header img", "src")[0]}`)).toBe(true);

  const options = readOptions({}, { folder: project.folder, env: {} });
  const isKept = () =>
    Boolean(
      storedSite(options.config.url, options, new Store(project.path(".offprint/store/site"))),
    );
  for (const [path, data] of Object.entries(sources)) {
    expect(isKept()).toBe(true);
    project.write(path, `${data} `);
    expect(isKept(), path).toBe(false);
    project.write(path, data);
  }
});

test("a component sees no token, logs nothing into the report, and fails with its own message", async () => {
  const { github, project } = await liveBlog({ components: { postCard: "Card.astro" } });
  project.write(
    "Card.astro",
    '---\nconsole.log("Hello");\nif (Astro.props.post.number === 2) throw new Error("No twos");\n---\n<i>{String(process.env.GITHUB_TOKEN)}</i>',
  );
  github.add(1);
  await project.build();
  expect(text(project.html("dist/index.html"), "main i")).toBe("undefined");

  github.add(2);
  const before = project.snapshot();
  expect(await project.run(["build"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("The pages could not be built: Card.astro:3: No twos"),
  });
  expect(project.snapshot()).toEqual(before);
});

test("only a real diagram ships the diagram script", async () => {
  const { github, project, publish } = await liveBlog();
  const scripts = () => project.files("dist/_astro").filter((file) => file.startsWith("mermaid"));
  github.add(1, { body: 'Set `data-language="mermaid"` on it.' });
  await publish();
  expect(scripts()).toEqual([]);
  github.add(2, { body: "```mermaid\nflowchart LR\n```" });
  await publish();
  expect(scripts()).toHaveLength(1);
  expect(project.search("dist/posts", "data-diagram-script")).toEqual(["post-2/index.html"]);
});

test("a component that reads a file while it renders is called again at every build", async () => {
  const { github, project, publish } = await liveBlog({ components: { footer: "Footer.astro" } });
  project.write(
    "Footer.astro",
    `---\nimport { readFileSync } from "node:fs";\n---\n<footer>{readFileSync(${JSON.stringify(project.path("now.txt"))}, "utf8")}</footer>`,
  );
  github.add(1);
  for (const now of ["Reading", "Writing"]) {
    project.write("now.txt", now);
    await publish();
    expect(text(project.html("dist/posts/post-1/index.html"), "body > footer")).toBe(now);
  }
});
