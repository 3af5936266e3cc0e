import { parentPort } from "node:worker_threads";
import { keepHeapSmall } from "../../files/tune-v8.ts";
import { render } from "../render.ts";
import type { RenderJob } from "./render-pool.ts";

keepHeapSmall();
parentPort?.on("message", ({ markdown, options }: RenderJob) => {
  parentPort?.postMessage(render(markdown, options));
});
parentPort?.postMessage("ready");
