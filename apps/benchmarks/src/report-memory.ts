// Preloaded into a command under test, to tell its peak memory as it ends.
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { peakMegabytes } from "./measurement.js";

if (isMainThread) process.on("exit", () => writeSync(3, String(peakMegabytes())));
