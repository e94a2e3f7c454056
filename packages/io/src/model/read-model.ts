import { attemptAsync, RegrainError, type Result, type SavedModel } from "@regrain/core";
import { displayName, openBytes } from "../source/bytes.js";
import { TextFile } from "../source/text-file.js";
import { buildModel } from "./build-model.js";
import { damaged } from "./lists.js";
import { FORMAT, FORMAT_VERSION } from "./model-file.js";
import { parseJson } from "./parse-json.js";

// Another tool may have put the whole model on one line.
const LONGEST_LINE = 500_000_000;

/** Reads model.json, and refuses one that is damaged or from a newer version. */
export function readModel(path: string): Promise<Result<SavedModel>> {
  return attemptAsync(async () => {
    const name = displayName(path);
    const text = new TextFile(name, (await openBytes(path)).chunks, { longestLine: LONGEST_LINE });
    const json = await parseJson(text.lines()).catch((error: unknown) => {
      const unreadable = error instanceof SyntaxError || error instanceof RangeError;
      throw unreadable ? damaged(name, "it is not valid JSON, and may have been cut short") : error;
    });
    const file = (typeof json === "object" && json !== null ? json : {}) as Record<string, unknown>;
    if (file.format !== FORMAT) {
      const cure = "Give the model.json that `regrain reconstruct --out DIR` writes.";
      throw new RegrainError("bad-model", `${name} is not a saved Regrain model. ${cure}`);
    }
    if (typeof file.formatVersion === "number" && file.formatVersion > FORMAT_VERSION) {
      throw new RegrainError(
        "newer-model",
        `${name} comes from a newer Regrain: it has format version ${file.formatVersion}, and this one reads up to ` +
          `${FORMAT_VERSION}. Upgrade Regrain.`,
      );
    }
    if (!(Number.isInteger(file.formatVersion) && Number(file.formatVersion) >= 1))
      throw damaged(name, "formatVersion must be a whole number from 1 up");
    return buildModel(file, name);
  });
}
