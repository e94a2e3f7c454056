import type { Reconstruction } from "@regrain/core";
import { type Look, seriesLook } from "../drawing/palette.js";

/** One model's reconstruction, as it looks in every figure. */
export interface Series {
  readonly run: Reconstruction;
  readonly look: Look;
}

export const seriesOf = (runs: readonly Reconstruction[]): Series[] =>
  runs.map((run, place) => ({ run, look: seriesLook(place) }));
