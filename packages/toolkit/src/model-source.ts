import { type SavedModel, unwrap } from "@regrain/core";
import { readModel } from "@regrain/io";
import type { Listener } from "./job.js";

/** A model's file, or the model itself with the file that holds it, if any: no output may remove that. */
export type ModelSource = { readonly path: string } | { readonly saved: SavedModel; readonly path?: string };

export async function loadModel(source: ModelSource, progress: Listener): Promise<SavedModel> {
  if ("saved" in source) return source.saved;
  progress.step(`Reading ${source.path}`);
  return unwrap(await readModel(source.path));
}
