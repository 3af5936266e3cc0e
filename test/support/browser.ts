import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { atEndOfFile } from "./clean-up.ts";

let browser: ReturnType<typeof chromium.launch> | undefined;

function launch() {
  atEndOfFile(async () => {
    await (await browser)?.close();
    browser = undefined;
  });
  return chromium.launch({
    executablePath: process.env.CHROME_PATH,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}

/**
 * A reader with a fresh profile. Requests beyond loopback are recorded in `outside` and never sent;
 * `errors` gets whatever the console complains of.
 */
export async function reader(options = {}) {
  browser ??= launch();
  const context = await (await browser).newContext({ serviceWorkers: "block", ...options });
  onTestFinished(() => context.close());
  context.setDefaultTimeout(90_000);

  const outside = [];
  await context.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => {
      outside.push(route.request().url());
      return route.fulfill({ contentType: "text/html", body: "" });
    },
  );

  const page = await context.newPage();
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  return { page, context, outside, errors };
}
