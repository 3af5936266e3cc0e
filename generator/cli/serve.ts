import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { staticFiles } from "../../api/static-files.ts";
import { ConfigError } from "../pipeline/messages.ts";
import { readOptions } from "../pipeline/read-options.ts";
import { outputFolder, run } from "../pipeline/run.ts";
import { BUILD_FLAGS, type Command, readArguments } from "./command.ts";

export const command: Command = async ({ args, folder, env, terminal }) => {
  const { values: flags } = readArguments(args, {
    ...BUILD_FLAGS,
    port: { type: "string" },
    host: { type: "string" },
  });
  const port = Number(flags.port ?? 4321);
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new ConfigError("--port must be a number from 0 to 65535.");

  const options = readOptions(flags, { folder, env, progress: terminal.progress });
  const base = new URL(outputFolder(options).url ?? (await run(options)).url).pathname;
  const app = new Hono().get("*", staticFiles({ folder: options.out, base }));

  const hostname = flags.host ?? "127.0.0.1";
  const server = serve({ fetch: app.fetch, port, hostname });
  await once(server, "listening");
  terminal.say(`Serving http://${hostname}:${(server.address() as AddressInfo).port}${base}`);
  await once(server, "close");
  return 0;
};
