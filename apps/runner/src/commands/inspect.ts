import { unwrap } from "@regrain/core";
import { inspectFile } from "@regrain/io";
import { toJson } from "../print/outcome.js";
import { readOptionsOf } from "../read-flags.js";

export async function inspectCommand(path: string, flags: object): Promise<void> {
  process.stdout.write(toJson(unwrap(await inspectFile(path, readOptionsOf(flags)))));
}
