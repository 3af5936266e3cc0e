import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse as parseJavaScript } from "acorn";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { parseDocument } from "yaml";
import { ConfigError } from "../generator/config/config-error.ts";
import { loadConfig } from "../generator/config/load-config.ts";
import { readExport } from "../generator/github/read-export.ts";
import { readJavaScript } from "../generator/importers/issue-blogs/read-javascript.ts";
import { maths } from "../generator/markdown/syntax/maths.ts";
import { interpretDate } from "../generator/posts/metadata/interpret-date.ts";
import { readMetadata } from "../generator/posts/metadata/read-metadata.ts";
import { IMPORT_TARGETS } from "./import-targets.ts";

export interface Target {
  name: string;
  /** Valid inputs, which are cut apart to make new ones. */
  samples: string[];
  /** Text that means something to the parser. See `expand` for `§` and `¶`. */
  pieces: string[];
  parse: (text: string, folder: string) => unknown;
  /** Whether an error is the parser's way of refusing an input. By default none is. */
  isPlanned?: (error: Error) => boolean;
  /** The library underneath. An input on which it is slow by itself is counted apart. */
  library?: (text: string) => unknown;
}

const CLOCK = { now: new Date("2025-06-01"), timeZone: "Europe/London" };
/** The engine's own wording, which shows that a refusal only wraps a crash. */
const CRASH =
  /Cannot read prop|is not a function|is not iterable|Cannot convert|call stack|Invalid (time|string|array)/;

const words = (text: string): string[] => text.split(" ");
const SPACES = [" ", " ", "\n", "\n", "\n\n", "\t", "  ", "\u00a0", "\u2028"];
const YAML = [
  ...SPACES,
  ...words(
    ": ： # , [ ] { } \" ' “ ” ‘ ’ « » | > ! ? \\ - . / @ a 1 茶 ~ null &a *a &a§ *a¶ toString __proto__",
  ),
  ...[
    ": ",
    "- ",
    " #",
    "# ",
    "k§: v\n",
    "k§: &a§ v\n",
    "k§: *a¶\n",
    "title: ",
    "tags: ",
    "&a [*a]",
    "{toString: a}",
  ],
];

const metadata: Target = {
  name: "metadata",
  samples: [
    "---\ntitle: Tea\ndate: 2024-04-03\ntags: [a, b]\naliases:\n  - /old/\ndraft: false\n---\nText",
    '<!--\nslug: tea\ncover: <img src="https://x.test/a">\ncanonical: x.test/a\nlanguage: en\n-->\nText',
    "### Tags\n\n_No response_\n\n### Draft\n\n- [ ] Keep\n\n### Cover\n\n![a](/b)\n\n### Post\n\nText",
    '[//]: # (a)\n```\nb\n```\n{% youtube a %}\n<!-- ##{"timestamp":1,"ogImage":"/a"}## -->',
    "+++\ndraft = true\n+++\n<!-- a: b, status: draft -->",
  ],
  pieces: [
    ...YAML,
    ...words(
      '<!-- --> --- +++ = ``` ~~~ ## ( ) * draft published date 2099-01-01 "timestamp": <img',
    ),
    ...[
      "---\n",
      "\n---\n",
      "### Post\n\n",
      "### Date\n\n",
      "[//]: # (",
      "{% ",
      "date: ",
      "<!-- a -->",
    ],
    ...['{"toString":1}', '"ogImage":', "<!--a:", "draft: ", "### Tags\n\n", "<!—", "`"],
  ],
  parse: (text) => readMetadata(text, CLOCK),
};

const config: Target = {
  name: "config",
  samples: [
    "title: C# is #1\nurl: example.com/blog\nrepo: git@github.com:a/b.git\nauthors: [a, b]\npostsPerPage: 3\n",
    "publish:\n  label: blog #note\n  state: all\ncomments:\n  giscus: true\nsearch: no\ntimezone: UTC+8\n",
    "navigation:\n  - label: “A”\n    url: /a/\nsocial:\n  B: x.test\nhead: |\n  <a>\naccent: #159\ncss: a.css\n",
    '{ "title": "a", "language": "en_US", "imageHosts": ["x.test"], "target": "pages" }',
  ],
  pieces: [...YAML, "\0", "search: ", "target: ", "css: ", "repo: ", "url: ", "postsPerPage: "],
  parse: (text, folder) => {
    writeFileSync(join(folder, "offprint.yml"), text);
    return loadConfig(folder);
  },
  isPlanned: (error) => error instanceof ConfigError && !CRASH.test(error.message),
  library: (text) => parseDocument(text, { schema: "failsafe", prettyErrors: false }),
};

const dates: Target = {
  name: "dates",
  samples: [
    "2024-04-03T14:30:05.250+08:00",
    "Tue, 23rd of April 2024 at 2:30 pm",
    "03/04/2024",
    "2024年4月23日 9:00",
    "9998-12-31 23:59 -99:99",
    "1000-01-01",
  ],
  pieces: [
    ...SPACES,
    ...words("0 1 12 31 99 2024 9999 - / . : , + t z utc am mon may 年 月 日 ２ ㍘"),
  ],
  parse: (text) => interpretDate(text, CLOCK),
};

const withMaths = unified().use(remarkParse).use(maths);
const withoutMaths = unified().use(remarkParse);
const formulas: Target = {
  name: "maths",
  samples: ["a $x_1$ b", "$$\na \\\\\nb\n$$", "> $`a\n> b`$ and $$`c`$$", "- [$5 and \\$6](x)"],
  pieces: [...SPACES, ...words("$ $ $$ $` `$ ` \\ \\$ a 1 { > - [ ]")],
  parse: (text) => withMaths.parse(text),
  // The library stops to look at "!" as it does at "$", and joining the pieces can be quadratic.
  library: (text) => withoutMaths.parse(text.replaceAll("$", "!")),
};

const ISSUE = '"number":1,"title":"a","body":"b","labels":[{"name":"c"}],"milestone":null';
const issueExports: Target = {
  name: "exports",
  samples: [
    `[{${ISSUE},"state":"open","user":{"login":"a"},"created_at":"2024-01-01T00:00:00Z","html_url":"https://github.com/a/b/issues/1"}]`,
    `{"items":[{${ISSUE},"state":"OPEN","author":{"login":"app/a"},"createdAt":"2024-01-01T00:00:00Z","isPinned":true,"url":"a/b"}]}`,
    '{"message":"Not Found"}',
  ],
  pieces: [
    ...SPACES,
    ...words(
      '[ ] { } [] {} " \\ , : null 1 1e999 a / @ . \ufeff "k§":1, {"toString":1} "state":{"toString":1}, "url":{"toString":1},',
    ),
  ],
  parse: (text, folder) => {
    writeFileSync(join(folder, "issues.json"), text);
    return readExport(join(folder, "issues.json"), "issues.json");
  },
  isPlanned: (error) => error instanceof ConfigError && !CRASH.test(error.message),
};

const javaScript: Target = {
  name: "javascript",
  samples: [
    "export const A = 'a', B = [A, 'b'];\nexport const C = A + '/' + `c`;\n",
    "const a0 = { k: 1 };\nmodule.exports = { name: 'a', seo: { ...a0, ['k']: f() } };\n",
    "const a0 = ['a'];\nexport default { [a0]: a0 };\n",
  ],
  pieces: [
    ...SPACES,
    ...words(
      "[ ] { } ( ) ` $ ' , ; + ... a0 1n /a/ null +'a' k§:1, ...a0, ...'ab', [{toString:1}]:1, __proto__:1,",
    ),
    ...[
      "const a§ = [a¶, a¶];",
      "const a§ = { ...a¶, k§: 1 };",
      "const a§ = a¶ + a¶;",
      "const a§ = { [a¶]: 1 };",
    ],
  ],
  parse: readJavaScript,
  isPlanned: (error) => error instanceof SyntaxError,
  library: (text) => parseJavaScript(text, { ecmaVersion: "latest", sourceType: "module" }),
};

export const TARGETS = [
  metadata,
  config,
  dates,
  formulas,
  issueExports,
  javaScript,
  ...IMPORT_TARGETS,
];
