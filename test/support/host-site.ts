import { once } from "node:events";
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { createApi } from "../../api/app.ts";
import { builtSite } from "../../api/site/built-site.ts";
import { atEndOfFile } from "./clean-up.ts";

/** Serves a project's `dist/` with the app that `offprint serve` runs, but in this process. Returns the blog's address. */
export async function hostSite(project) {
  const api = await createApi({ site: builtSite(project.path("dist")), proxies: 0, log() {} });
  const server = createServer(getRequestListener(api.fetch, { overrideGlobalObjects: false }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  atEndOfFile(() => {
    server.close().closeAllConnections();
    return api.close();
  });
  return `http://127.0.0.1:${server.address().port}${api.base}`;
}
