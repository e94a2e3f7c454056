import {
  codecs,
  type FitSummary,
  type NodeLookup,
  type OpenModel,
  openModel,
  type Registry,
  type SavedModel,
  unwrap,
  type Warning,
} from "@regrain/core";
import { decoded, describeFit, type PlainModel, plainModel, restoreSavedModel } from "@regrain/core/internal";
import { readModel, type SampleSummary, writeModel } from "@regrain/io";
import * as t from "io-ts";
import type { Format } from "../formats.js";
import { sampleJob, versionWarnings } from "../sample/job.js";
import {
  checkCall,
  linkFormat,
  PLUGIN_OPTIONS,
  type PluginOptions,
  WORK_OPTIONS,
  type WorkOptions,
} from "./options.js";
import { perform, registryWith } from "./perform.js";
import { type QueryOptions, type QueryResult, queryModel } from "./query.js";
import { type ModelStressOptions, type StressTest, stressModel } from "./stress.js";

export interface SampleFileOptions extends WorkOptions {
  /** The files go to its folder `samples`. */
  readonly out: string;
  /** By default 1. */
  readonly samples?: number;
  readonly format?: Format;
}

/** A fitted model, which answers by id. */
export interface FittedNetwork<Result extends FitSummary = FitSummary> extends PlainModel {
  /** The fit, as in the command's JSON. */
  readonly result: Result;
  /** They say when not to trust it. */
  readonly warnings: readonly Warning[];
  /** As plain data, for `load` and for the functions of `@regrain/core`. */
  readonly saved: SavedModel;
  /** Likeliest partners or listed pairs, with bands. */
  query(options: QueryOptions): Promise<QueryResult>;
  stress(options: ModelStressOptions): Promise<StressTest>;
  /** Streams samples to files, so that they need not fit in memory as rows. */
  writeSamples(options: SampleFileOptions): Promise<readonly SampleSummary[]>;
  /** Writes a model.json, which `load` and the command read. */
  save(path: string): Promise<void>;
}

interface Parts<Result> extends Pick<FittedNetwork, "saved" | "warnings"> {
  readonly result: Result;
  readonly open: OpenModel & NodeLookup;
  readonly registry: Registry;
  /** The file that holds the model, if any. */
  readonly path?: string;
  readonly rows?: Int32Array;
}

const SAMPLE_OPTIONS = { samples: codecs.integer(1), format: linkFormat, ...WORK_OPTIONS };

export function fittedNetwork<Result extends FitSummary>(parts: Parts<Result>): FittedNetwork<Result> {
  const { result, warnings, saved, open, registry, path, rows } = parts;
  const model = { saved, path };
  return {
    result,
    warnings,
    saved,
    ...plainModel(open, saved, rows),
    query: (options) => queryModel(model, registry, options),
    stress: (options) => stressModel(model, registry, options),
    async writeSamples(options): Promise<readonly SampleSummary[]> {
      checkCall("writeSamples()", options, { out: t.string }, SAMPLE_OPTIONS);
      const { summary } = await perform("writeSamples", sampleJob({ ...options, model }), registry, options);
      return summary.results[0].samples;
    },
    save: async (file) => unwrap(writeModel(decoded(t.type({ path: t.string }), { path: file }, "save()").path, saved)),
  };
}

type Stored = SavedModel | Pick<FittedNetwork, "saved">;

/** Opens a model.json, or a model or its `saved` after a trip through JSON. */
export async function load(from: string | Stored, options: PluginOptions = {}): Promise<FittedNetwork> {
  checkCall("load()", options, {}, PLUGIN_OPTIONS);
  const registry = registryWith(options);
  const [saved, path] =
    typeof from === "string"
      ? [unwrap(await readModel(from)), from]
      : [restoreSavedModel((from as Partial<FittedNetwork>)?.saved ?? (from as SavedModel))];
  const open = unwrap(openModel(saved, registry));
  const result = describeFit(saved, open.ensemble, registry);
  return fittedNetwork({ open, saved, path, registry, result, warnings: versionWarnings(saved, registry) });
}
