import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readSubscribers, writeSubscribers } from "../../api/mail/csv.ts";
import { Project } from "../support/project.ts";

const emails = (text) => readSubscribers(text).people.map(({ email }) => email);

test.each([
  [
    "Substack",
    "email,active_subscription,email_disabled,created_at\na@x.com,false,false,2024-01-01T00:00:00Z\nb@x.com,true,true,",
  ],
  [
    "Ghost",
    'id,email,name,subscribed_to_emails,deleted_at\n1,a@x.com,"Ann, B",true,\n2,b@x.com,,false,\n3,c@x.com,,true,2024-01-01',
  ],
  [
    "Mailchimp",
    "Email Address,CONFIRM_TIME,UNSUB_TIME,CLEAN_TIME\na@x.com,2024-01-01 10:00:00,,\nb@x.com,,,\nc@x.com,2024-01-01,2024-02-01,\nd@x.com,2024-01-01,,2024-02-01",
  ],
  ["a list with a status", "Email,Status\na@x.com,Subscribed\nb@x.com,pending\nc@x.com,"],
  [
    "a German spreadsheet",
    "sep=;\nMeine Liste;\n\nE-Mail;subscribed_to_emails\n A@X.com ;WAHR\nb@x.com;FALSCH\n;",
  ],
  ["tabs", "name\temail\nAnn\tAnn <a@x.com>\nBob\tnone"],
  [
    "a list with flags",
    "Email,Bounced,Opted out?,is_confirmed\na@x.com,no,no,1\nb@x.com,yes,no,1\nc@x.com,no,yes,1\nd@x.com,no,no,0",
  ],
  [
    "a list with a status under another name",
    "email,subscriber_type\na@x.com,regular\nb@x.com,unsubscribed\nc@x.com,unactivated",
  ],
  ["a bare list", "a@x.com\n\na@x.com"],
  ["a list that has someone twice", "email,confirmed\nb@x.com,true\na@x.com,true\nb@x.com,false"],
])("from %s, only the confirmed subscriber is taken", (_, text) => {
  expect(emails(text)).toEqual(["a@x.com"]);
});

test.each([
  ["name,city\nAnn,Oslo", 'no column called "email"'],
  ["a@x.com,unsubscribed", 'no column called "email"'],
  ['email,name\na@x.com,"Ann\nb@x.com,Bob', "never closed"],
])("%j is refused", (text, message) => {
  expect(() => readSubscribers(text)).toThrow(message);
});

test("no exported cell starts as a formula does, and every address comes back as it was", async () => {
  const email = fc.stringMatching(/^[+\-'_a]{0,3}[a-z]@x\.com$/);
  await fc.assert(
    fc.property(fc.uniqueArray(email, { minLength: 1 }), (addresses) => {
      const people = addresses.map((each) => ({
        email: each,
        createdAt: "2024-01-02T03:04:05.000Z",
      }));
      const csv = writeSubscribers(people.map((person) => ({ ...person, confirmed: true })));
      expect(csv).not.toMatch(/(^|,)"?[=+\-@]/m);
      expect(readSubscribers(csv.replaceAll("\r", "")).people).toEqual(people);
    }),
  );
});

test("the command takes a list in UTF-16 or a legacy code page, and gives it back", async () => {
  const project = new Project();
  project.write(
    "a.csv",
    Buffer.from("\ufeffemail\tconfirmed\r\na@x.com\tTRUE\r\nc@x.com\tFALSE\r\n", "utf16le"),
  );
  project.write("b.csv", Buffer.from("name;email\r\nZoë;b@x.com\r\nAnn;a@x.com\r\n", "latin1"));
  expect((await project.run(["subscribers", "import", "a.csv"])).stdout).toBe(
    "Added 1 subscriber, and mailed nobody.\nLeft out 1 row (not confirmed): 3\n",
  );
  expect((await project.run(["subscribers", "import", "b.csv"])).stdout).toContain(
    "1 had subscribed already",
  );
  expect(emails((await project.run(["subscribers", "export"])).stdout)).toEqual([
    "a@x.com",
    "b@x.com",
  ]);
  expect(await project.run(["subscribers", "export", "public/list.csv"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("published"),
  });
});

test("the command says when it starts a database, and what is wrong with a path", async () => {
  const project = new Project();
  project.write("a.csv", "a@x.com");
  const complaint = async (...args) => (await project.run(["subscribers", ...args])).stderr;
  expect(await complaint("import", "a.csv")).toContain("subscribers.db is new");
  expect(await complaint("import", "offprint-data")).toContain("it is a folder");
  expect(await complaint("export", "offprint-data")).toContain("is a folder");
  expect(await complaint("backup", "backups/copy.db")).toContain("There is no folder");
});
