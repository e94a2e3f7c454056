import type { Ensemble } from "@regrain/core";
import { plural } from "../format.js";
import { expectedMatrix } from "../measure/matrix.js";
import type { Sample } from "../measure/sample.js";
import type { Figure } from "../page/page.js";
import { heatmapFigure, type MatrixPanel } from "./heatmaps.js";
import type { Scene } from "./scene.js";

/** The expected flows and one sample beside them. In place of the sample, a sentence says why there is none. */
export function sampledMatrixFigure(scene: Scene, model: string, ensemble: Ensemble, sample: Sample | string): Figure {
  const expected = { title: `Expected by ${model}`, matrix: expectedMatrix(ensemble, scene.order) };
  const drawn = (heading: string, panels: MatrixPanel[], sentence: string): Figure => {
    const figure = heatmapFigure("matrix", heading, scene, panels);
    return { ...figure, caption: `${sentence} ${figure.caption}` };
  };
  if (typeof sample === "string") return drawn("Expected flows", [expected], sample);
  return drawn(
    "Expected flows and one sample",
    [expected, { title: `Sample ${sample.number}, with ${plural(sample.links, "link")}`, matrix: sample.matrix }],
    "Expected flows are spread over every pair that could link, and a sample is one plausible network." +
      (sample.number > 1 ? " Earlier samples have a link count outside the 90% range." : ""),
  );
}
