// Preloaded into the real command. Counts each change to the cache or the site on disk, and at the
// one numbered FAULT_AT either dies as by `kill -9` or, from then on, finds the disk full.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const { FAULT, FAULT_AT } = process.env;
const NEEDS_ROOM = ["writeFileSync", "copyFileSync"];
let changes = 0;

for (const name of FAULT === "full" ? NEEDS_ROOM : [...NEEDS_ROOM, "renameSync", "rmSync"]) {
  const real = fs[name];
  fs[name] = (...args) => {
    const paths = args.slice(0, name === "writeFileSync" ? 1 : 2).join(" ");
    const counts =
      /content-cache|dist\.offprint-|offprint-site\.json/.test(paths) &&
      (name !== "rmSync" || fs.existsSync(args[0]));
    if (counts && ++changes >= Number(FAULT_AT)) {
      if (FAULT === "kill") process.kill(process.pid, "SIGKILL");
      throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC" });
    }
    return real(...args);
  };
}
syncBuiltinESMExports();
process.on("exit", () => changes > 0 && process.stderr.write(`changes: ${changes}\n`));
