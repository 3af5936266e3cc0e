import { readFileSync, rmSync } from "node:fs";
import { isAbsolute, join, relative, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { namedFiles } from "../../config/named-files.ts";
import { readTheme } from "../../config/themes.ts";
import { digest, digestOfFile } from "../../files/digest.ts";
import { filesUnder } from "../../files/folders.ts";
import { codeFingerprint } from "../../files/package-info.ts";
import type { Store } from "../../files/store.ts";
import type { BuildOptions } from "../options.ts";
import { layOutProject } from "./astro-project.ts";
import type { Compiler } from "./compiler.ts";
import { authorsSourceMaps, explainCompileError, isAuthorsFile } from "./explain-error.ts";
import { applyThemeOverrides } from "./theme-overrides.ts";

/** `site/` with the author's components and CSS, bundled. It needs neither Astro nor `node_modules`. */
export interface CompiledSite {
  /** The modules that render pages, by path. */
  renderer: Map<string, Uint8Array>;
  /** By module, for those that hold code of the author's. */
  sourceMaps: Map<string, string>;
  /** Stylesheets, scripts and fonts, by their path in the site. */
  assets: Map<string, Uint8Array>;
  /** The digest of each of the author's files that went in, by path from the working folder. */
  sources: Record<string, string>;
  /** A digest of all that went in. */
  key: string;
  /** Whether the same props always give the same page. An author's code could read the clock, a file or the network. */
  isPure: boolean;
}

const OUTSIDE_INPUT =
  /\b(Date|Temporal|fetch|process|crypto|random|performance)\b|\bnode:|["'](fs|child_process)\b/;

type CompileOptions = Pick<BuildOptions, "folder" | "workFolder" | "config">;

/** The compiled site in the store, unless anything that went into it has changed. */
export function storedSite(
  blogUrl: string,
  options: CompileOptions,
  store: Store,
): CompiledSite | undefined {
  const stored = store.get(keyOf(blogUrl, options));
  const site: CompiledSite | undefined = stored && deserialize(stored);
  const isCurrent = Object.entries(site?.sources ?? {}).every(
    ([path, was]) => digestOfFile(resolve(options.folder, path)) === was,
  );
  return isCurrent ? site : undefined;
}

/** Compiles the site for `blogUrl`, and keeps the result in the store. */
export async function compileSite(
  blogUrl: string,
  options: CompileOptions,
  store: Store,
  compiler: Compiler,
): Promise<CompiledSite> {
  const root = join(options.workFolder, "astro");
  try {
    layOutProject(root, readTheme(options.config.theme).packages);
    applyThemeOverrides(join(root, "src"), options);
  } catch (error) {
    compiler.close();
    throw error;
  }
  const result = await compiler.compile({
    root,
    blogUrl,
    hasSourceMaps: Object.values(options.config.components).some(Boolean),
  });
  if ("error" in result) {
    const named = namedFiles(options.config).map(({ file }) => resolve(options.folder, file));
    throw explainCompileError(result.error, root, options.folder, named);
  }
  const filesRead = result.filesRead.filter(
    (path) => isAbsolute(path) && isAuthorsFile(path, root),
  );
  const sources = Object.fromEntries(
    filesRead.sort().map((path) => [relative(options.folder, path), digestOfFile(path)]),
  );
  const code = filesRead
    .filter((path) => /\.(astro|[cm]?[jt]sx?)$/.test(path))
    .map((path) => readFileSync(path, "utf8"));
  const site: CompiledSite = {
    renderer: readFolder(join(root, "renderer"), /\.mjs$/),
    sourceMaps: authorsSourceMaps(
      readFolder(join(root, "renderer"), /\.map$/),
      result.builtIn,
      root,
      options.folder,
    ),
    assets: readFolder(join(root, "assets"), /./),
    sources,
    key: digest([keyOf(blogUrl, options), sources]),
    isPure: !code.some((text) => OUTSIDE_INPUT.test(text)),
  };
  rmSync(root, { recursive: true });

  // A glob may match a new file next time, which no digest of the present ones would show.
  if (!code.some((text) => text.includes("import.meta.glob")))
    store.set(keyOf(blogUrl, options), serialize(site));
  store.prune();
  return site;
}

function keyOf(
  blogUrl: string,
  { config: { theme, accent, css, components } }: CompileOptions,
): string {
  // Astro writes these variables into the bundle.
  const publicVariables = Object.entries(process.env).filter(([name]) =>
    name.startsWith("PUBLIC_"),
  );
  // Offprint's own pages get the origin when they are rendered. An author's component may use `Astro.site`.
  const address = Object.values(components).some(Boolean) ? blogUrl : new URL(blogUrl).pathname;
  return digest([codeFingerprint(), address, theme, accent, css, components, publicVariables]);
}

function readFolder(folder: string, wanted: RegExp): Map<string, Uint8Array> {
  const files = filesUnder(folder).filter((file) => wanted.test(file));
  return new Map(files.map((file) => [file, readFileSync(join(folder, file))]));
}
