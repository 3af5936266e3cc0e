import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { chromium } from "playwright-core";
import { writeInto } from "../../generator/files/folders.ts";
import type { OffprintSite } from "../speed/sites.ts";
import { findChromium } from "../support/find-chromium.ts";

/** Times `offprint dev` from each kind of saved file to the change showing in a browser. */
export async function previewTimes(
  site: OffprintSite,
  runs: number,
): Promise<Record<string, number[]>> {
  const saves = {
    "a post": (): string => site.edit(),
    CSS: (text: string): string => {
      writeInto(site.folder, "own.css", `:root { --saved: "${text}" }`);
      return text;
    },
    "a component": (text: string): string => {
      writeInto(site.folder, "Footer.astro", `<footer>${text}</footer>`);
      return text;
    },
  };
  saves.CSS("first");
  saves["a component"]("first");
  site.configure({ css: "own.css", components: { footer: "Footer.astro" } });

  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const [node = "", ...command] = site.command;
  const dev = spawn(
    node,
    [...command, "dev", "--port", "0", "--offline", "--issues", "issues.json"],
    {
      cwd: site.folder,
      stdio: ["ignore", "pipe", "ignore"],
    },
  );
  try {
    const url = /http:\S+/.exec(String(await once(dev.stdout, "data")))?.[0];
    const page = await browser.newPage();
    await page.goto(`${url}p/${site.newest.number}/`);

    const times: Record<string, number[]> = {};
    for (let run = 0; run < runs; run++) {
      for (const [kind, save] of Object.entries(saves)) {
        // An author types for a while. The pauses differ, so that saves fall anywhere between two polls.
        await setTimeout(2500 + 137 * run);
        const started = performance.now();
        const text = JSON.stringify(save(`${kind} ${run}`));
        await page.waitForFunction(
          `(document.body?.textContent + getComputedStyle(document.documentElement).getPropertyValue("--saved")).includes(${text})`,
          undefined,
          { polling: 20 },
        );
        times[kind] = [...(times[kind] ?? []), (performance.now() - started) / 1000];
      }
    }
    return times;
  } finally {
    dev.kill();
    await browser.close();
  }
}
