// The process of one part: node run-part.js PART INPUT SIZE SCRATCH prints a line of JSON per measurement.
import { type Measurement, type Part, REGRAIN } from "./measurement.js";
import { balancing } from "./parts/balancing.js";
import { clustering } from "./parts/clustering.js";
import { commands, manySamples, startUp, sweep } from "./parts/commands.js";
import { conditional } from "./parts/conditional.js";
import { read, write } from "./parts/files.js";
import { linkage } from "./parts/linkage.js";
import { model } from "./parts/model.js";
import { FEW_CELLS, LARGEST, MAP, nationalPart, nationalRelease, nationalSample, SECTORS } from "./parts/national.js";
import { peers } from "./parts/peers.js";
import { scores, topPairs } from "./parts/scores.js";
import { failures, oneShock } from "./parts/stress.js";
import { vectors } from "./parts/vectors.js";
import type { PartName } from "./schedule.js";

const PARTS: Readonly<Record<PartName, Part>> = {
  model,
  scores,
  topPairs,
  peers,
  clustering,
  linkage,
  conditional,
  write,
  read,
  commands,
  manySamples,
  sweep,
  startUp,
  vectors,
  failures,
  oneShock,
  balancing,
  nationalSectors: nationalPart(SECTORS),
  nationalCells: nationalPart(FEW_CELLS),
  nationalRelease,
  nationalMap: nationalPart(MAP),
  nationalSample,
  nationalLargest: nationalPart(LARGEST),
};

const [part, input, sizeText, scratch] = process.argv.slice(2);
const size = Number(sizeText);
await PARTS[part as PartName]({ input, size, scratch }, (work, figures) => {
  console.log(JSON.stringify({ work, tool: REGRAIN, input, size, ...figures } satisfies Measurement));
});
