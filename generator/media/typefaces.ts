import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { escapeHtml } from "../posts/plain-text.ts";

/**
 * Makes `fonts` the only ones that sharp's text engine can see, so that what was checked for
 * coverage is what gets drawn with. The engine reads this once in a process.
 */
export async function installTypefaces(fonts: readonly string[], folder: string): Promise<void> {
  const { default: decompress } = await import("woff2-encoder/decompress");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, "files"), { recursive: true });

  for (const [index, path] of fonts.entries()) {
    const bytes = readFileSync(path);
    const name = `${index}-${basename(path).replace(/\.woff2$/, ".ttf")}`;
    writeFileSync(
      join(folder, "files", name),
      path.endsWith(".woff2") ? await decompress(bytes) : bytes,
    );
  }

  const config = join(folder, "fonts.conf");
  const [files, cache] = ["files", "cache"].map((name) => escapeHtml(join(folder, name)));
  writeFileSync(
    config,
    `<fontconfig><dir>${files}</dir><cachedir>${cache}</cachedir></fontconfig>`,
  );
  process.env.FONTCONFIG_FILE = config;
  process.env.PANGOCAIRO_BACKEND = "fontconfig";
}
