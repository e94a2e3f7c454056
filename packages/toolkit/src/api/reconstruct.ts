import path from "node:path";
import {
  codecs,
  type NodeLookup,
  type Reconstruction,
  type ReconstructionOptions,
  type ReconstructResult,
} from "@regrain/core";
import { choice, RECONSTRUCTION_OPTIONS, specOf } from "@regrain/core/internal";
import type { Format } from "../formats.js";
import { reconstructJob, splitFolder } from "../reconstruct/job.js";
import type { DistanceSource, EdgeSource, NodeSource, OpenEdgeSource } from "../sources.js";
import { type FittedNetwork, fittedNetwork } from "./fitted-network.js";
import {
  checkCall,
  FILE_OPTIONS,
  type FileOptions,
  linkFormat,
  source,
  WORK_OPTIONS,
  type WorkOptions,
} from "./options.js";
import { perform, registryWith } from "./perform.js";

const DATA = ["nodes", "coarse", "known", "purchases", "sales", "distances"] as const;

export interface ReconstructOptions
  extends Omit<ReconstructionOptions, (typeof DATA)[number] | "model">,
    FileOptions,
    WorkOptions {
  /** `id`, `group`, and `strength` or `strength_out` and `strength_in`. */
  readonly nodes: NodeSource;
  /** Flows between groups. A value of null is a withheld cell. */
  readonly coarse?: OpenEdgeSource;
  /** Between nodes: a flow, 0 for no link, or null for a link of unknown size. */
  readonly known?: OpenEdgeSource;
  /** From groups to nodes. */
  readonly purchases?: EdgeSource;
  /** From nodes to groups. */
  readonly sales?: EdgeSource;
  readonly distances?: DistanceSource;
  /** By default "balanced". */
  readonly model?: ReconstructionOptions["model"];
  /** What `out` gets: so many samples, likeliest links, and likeliest partners of each node, in this format. */
  readonly samples?: number;
  readonly top?: number;
  readonly topPartners?: number;
  readonly format?: Format;
}

type Reconstructed = FittedNetwork<ReconstructResult>;

const count = codecs.integer(0);
const OPTIONAL = {
  model: choice,
  ...RECONSTRUCTION_OPTIONS,
  ...Object.fromEntries(DATA.map((key) => [key, source])),
  split: codecs.text,
  ...FILE_OPTIONS,
  samples: count,
  top: count,
  topPartners: count,
  format: linkFormat,
  ...WORK_OPTIONS,
};

/** Fits a model to each value of the column `split`. */
export function reconstruct(
  options: ReconstructOptions & { readonly split: string },
): Promise<Map<string, Reconstructed>>;
/** Fits a model to node totals and to what else is known. */
export function reconstruct(options: ReconstructOptions): Promise<Reconstructed>;
export async function reconstruct(
  options: ReconstructOptions & { readonly split?: string },
): Promise<Reconstructed | Map<string, Reconstructed>> {
  checkCall("reconstruct()", options, { nodes: source }, OPTIONAL);
  const { model = "balanced", aggregation, out } = options;
  const registry = registryWith(options, { model: [model], aggregator: [aggregation] });
  const job = reconstructJob({ ...options, models: [specOf(model)], aggregation: aggregation && specOf(aggregation) });
  const { runs, ofInputs } = await perform("reconstruct", job, registry, options);
  const view = (run: Reconstruction & NodeLookup): Reconstructed => {
    const { result, rows, model: saved } = run;
    const file = out && path.join(out, splitFolder(result.split), "model.json");
    return fittedNetwork({
      open: run,
      saved,
      path: file,
      rows,
      registry,
      result,
      warnings: [...run.warnings, ...ofInputs],
    });
  };
  if (options.split === undefined) return view(runs[0]);
  return new Map(runs.map((run) => [String(run.result.split), view(run)]));
}
