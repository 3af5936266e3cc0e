// The baseline: a Hono handler that returns a file's bytes and does nothing else.
import { readFileSync } from "node:fs";
import { serve } from "@hono/node-server";
import { Hono } from "hono";

const body = readFileSync(process.argv[2] ?? "");
const app = new Hono().get(
  "/api/posts/:slug",
  () => new Response(body, { headers: { "content-type": "application/json" } }),
);
serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
  console.log(`http://127.0.0.1:${port}/`),
);
