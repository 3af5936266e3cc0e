// Vitest runs this before each test file.
import * as fc from "fast-check";
import { afterAll } from "vitest";
import { keepHeapSmall, optimiseLater } from "../../generator/files/tune-v8.ts";
import { cleanUp } from "./clean-up.ts";

// Property tests try the same cases on every run. Set SEED to explore others.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_261_221) });

// Builds that run in this process get the settings that the command has.
keepHeapSmall();
optimiseLater();

afterAll(cleanUp);
