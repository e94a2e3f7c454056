import {
  type Batch,
  type FittedModel,
  fittedModelCodec,
  type JobRunner,
  openModel,
  RegrainError,
  type SavedModel,
  sampleStream,
  type Task,
  unwrap,
} from "@regrain/core";
import { restoreSavedModel } from "@regrain/core/internal";
import * as t from "io-ts";
import { checkSampleSize } from "../limits.js";
import type { Output } from "../output/output.js";
import { writing } from "../system-error.js";
import type { Write } from "./byte-sink.js";
import { LINK_FORMATS, type LinkFormat } from "./formats.js";
import { type PackedText, packText } from "./packed-text.js";

export interface SampleInput {
  readonly model: FittedModel;
  readonly ids: PackedText;
  readonly split: string | null;
  readonly seed: number;
  readonly format: LinkFormat;
  readonly sampleColumn?: boolean;
}

export interface SampleSummary {
  readonly links: number;
  readonly totalWeight: number;
}

export interface SampleRequest {
  readonly model: SavedModel;
  readonly seed: number;
  readonly count: number;
  readonly format: LinkFormat;
  readonly expectedLinks: number;
  readonly output: Output;
  /** Where the samples go, inside `output`. */
  readonly folder: string;
  /** For Parquet: gives each file the column `sample`, which makes the folder one data set. */
  readonly sampleColumn?: boolean;
}

const SECONDS_PER_LINK: Readonly<Record<LinkFormat, number>> = { csv: 5e-7, graphml: 7e-7, parquet: 2e-6 };
const SECONDS_PER_NODE = 1e-7;

function arrayOf<T>(type: new (length: number) => T): t.Type<T> {
  const is = (value: unknown): value is T => value instanceof type;
  return new t.Type(
    type.name,
    is,
    (value, path) => (is(value) ? t.success(value) : t.failure(value, path)),
    t.identity,
  );
}

/** Job n draws sample n and streams it to its file. */
export const sampleTask: Task<SampleInput, number, SampleSummary> = {
  name: "sample",
  codecs: {
    input: t.intersection([
      t.type({
        model: fittedModelCodec as t.Type<FittedModel>,
        ids: t.type({ bytes: arrayOf<Uint8Array>(Uint8Array), starts: arrayOf<Int32Array>(Int32Array) }),
        split: t.union([t.string, t.null]),
        seed: t.number,
        format: t.keyof(LINK_FORMATS),
      }),
      t.partial({ sampleColumn: t.boolean }),
    ]),
    job: t.number,
    output: t.type({ links: t.number, totalWeight: t.number }),
  },
  prepare({ model, ids, split, seed, format, sampleColumn }, registry): JobRunner<number, SampleSummary> {
    const draw = unwrap(unwrap(openModel(model, registry)).sampler());
    const header = { ids, directed: model.given.layer.directed, valueNames: ["value"] };
    const writeSample = (number: number, write: Write): SampleSummary => {
      const file = LINK_FORMATS[format].open(sampleColumn ? { ...header, sample: number } : header, write);
      const value = new Float64Array(1);
      const summary = { links: 0, totalWeight: 0 };
      draw(sampleStream(seed, split, number), (source, target, weight) => {
        value[0] = weight;
        file.add(source, target, value);
        summary.links++;
        summary.totalWeight += weight;
      });
      file.end();
      return summary;
    };
    return { run: (number, write): SampleSummary => writing(`sample ${number}`, () => writeSample(number, write)) };
  },
};

/** The jobs that write `folder/0001.csv` and on. Throws a `RegrainError` if they cannot be written. */
export function sampleBatch(request: SampleRequest): Batch<SampleInput, number, SampleSummary> {
  const { seed, count, format, expectedLinks, output, folder, sampleColumn } = request;
  const { spec, plugin, fit, given, ids, split } = restoreSavedModel(request.model);
  if (sampleColumn && format !== "parquet") {
    throw new RegrainError("bad-call", `Only Parquet samples can have a sample column, and the format is ${format}.`);
  }
  if (count > 0) unwrap(checkSampleSize(expectedLinks));
  const jobs = Array.from({ length: count }, (_, at) => at + 1);
  return {
    task: sampleTask,
    input: {
      model: { spec, plugin, fit, given },
      ids: packText(ids, LINK_FORMATS[format].spell),
      split,
      seed,
      format,
      ...(sampleColumn && { sampleColumn }),
    },
    jobs,
    files: jobs.map((number) => output.path(`${folder || "."}/${String(number).padStart(4, "0")}.${format}`)),
    seconds: count * (expectedLinks * SECONDS_PER_LINK[format] + ids.length * SECONDS_PER_NODE),
  };
}
