// Rewrites the files that are derived from the source. A test fails when one is out of date.
import { writeInto } from "../generator/pipeline/disk/files.ts";
import { packageRoot } from "../generator/pipeline/disk/own-package.ts";
import { shippedFiles } from "../generator/pipeline/setup/shipped-files.ts";

for (const [path, text] of shippedFiles()) writeInto(packageRoot, path, text);
