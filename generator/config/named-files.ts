import type { Config } from "./schema.ts";

/** The author's files that the config names, each with the path of its key. */
export function namedFiles({
  css,
  favicon,
  logo,
  components,
}: Config): { keys: string[]; file: string }[] {
  const named = [
    ...Object.entries({ css, favicon, logo }).map(([key, file]) => ({ keys: [key], file })),
    ...Object.entries(components).map(([key, file]) => ({ keys: ["components", key], file })),
  ];
  return named.flatMap(({ keys, file }) => (file === undefined ? [] : { keys, file }));
}
