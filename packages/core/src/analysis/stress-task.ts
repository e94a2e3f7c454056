import * as t from "io-ts";
import { LinkBuffer } from "../benchmark/link-buffer.js";
import * as codec from "../data/codecs.js";
import type { NodeColumns } from "../data/columns.js";
import type { EdgeTable, Links } from "../data/tables.js";
import type { JobRunner, Task } from "../execution/executor.js";
import type { PreparedAnalysis } from "../extension/analysis.js";
import type { FittedModel } from "../pipeline/fitted-model.js";
import { openModel, sampleStream } from "../pipeline/open-model.js";
import type { Registry } from "../registry/registry.js";
import { isRegrainError, RegrainError, unwrap, type Warning } from "../result.js";
import { directedNetwork } from "./directed.js";
import { isReversed, openAnalysis } from "./open-analysis.js";

/** The samples of a model, as `regrain sample` draws them. */
export interface SampleSource {
  readonly model: FittedModel;
  readonly split: string | null;
  readonly seed: number;
}

export interface StressBatchInput {
  readonly source: SampleSource | { readonly links: Links };
  readonly directed: boolean;
  /** Those of the source, and then any without links. */
  readonly ids: readonly string[];
  readonly analyses: readonly { readonly spec: string; readonly columns: NodeColumns }[];
  readonly tables: Readonly<Record<string, EdgeTable>>;
  /** The nodes whose values are asked for. */
  readonly nodes: Int32Array;
  readonly shock: Float64Array | null;
}

/** One analysis of one network, for `nodes[first … end)` or for the shock. */
export interface StressJob {
  readonly sample: number;
  readonly analysis: number;
  readonly first: number;
  readonly end: number;
}

export interface StressOutput {
  readonly values: Float64Array;
  readonly total: number | null;
  readonly warnings: readonly Warning[];
}

export const sampleSourceCodec: t.Type<SampleSource> = t.type({
  model: codec.fittedModelCodec as t.Type<FittedModel>,
  split: t.union([t.string, t.null]),
  seed: t.number,
});

export const stressTask: Task<StressBatchInput, StressJob, StressOutput> = {
  name: "stress",
  codecs: {
    input: t.type({
      source: t.union([sampleSourceCodec, t.type({ links: codec.links })]),
      directed: t.boolean,
      ids: t.array(t.string),
      analyses: t.array(t.type({ spec: t.string, columns: codec.knowledge.props.columns })),
      tables: t.record(t.string, t.intersection([codec.links, t.type({ ids: t.array(t.string) })])),
      nodes: codec.int32s,
      shock: t.union([codec.float64s, t.null]),
    }),
    job: t.type({ sample: t.number, analysis: t.number, first: t.number, end: t.number }),
    output: t.type({ values: codec.float64s, total: t.union([t.number, t.null]), warnings: t.array(codec.notice) }),
  },
  prepare(input, registry): JobRunner<StressJob, StressOutput> {
    const linksOf = linkSource(input.source, registry);
    // Jobs come network by network, so one prepared analysis at a time is enough.
    let current: Opened | undefined;
    const run = (job: StressJob): StressOutput => {
      if (current?.sample !== job.sample || current.analysis !== job.analysis) {
        current = undefined;
        current = open(input, job, linksOf(job.sample), registry);
      }
      const { prepared, warnings } = current;
      if (!input.shock)
        return { values: prepared.values(input.nodes.slice(job.first, job.end)), total: null, warnings };
      const { losses, total } = prepared.shock(input.shock);
      return { values: losses, total, warnings };
    };
    return {
      run(job): StressOutput {
        try {
          return run(job);
        } catch (error) {
          if (!isRegrainError(error)) throw error;
          throw new RegrainError(error.code, `${placeOf(input, job)}: ${error.message}`, { cause: error });
        }
      },
    };
  },
};

/** `esri, sample 3`, for a message. */
export function placeOf({ analyses, source }: StressBatchInput, { analysis, sample }: StressJob): string {
  return analyses[analysis].spec + ("model" in source ? `, sample ${sample}` : "");
}

interface Opened extends Pick<StressJob, "sample" | "analysis"> {
  readonly prepared: Required<PreparedAnalysis>;
  readonly warnings: readonly Warning[];
}

function open(input: StressBatchInput, { sample, analysis }: StressJob, links: Links, registry: Registry): Opened {
  const { ids, tables, directed } = input;
  const { spec, columns } = input.analyses[analysis];
  const resolved = unwrap(registry.resolve("analysis", spec));
  const network = directedNetwork(links, ids.length, directed, isReversed(resolved));
  const warnings: Warning[] = [];
  const warn = ({ code, message }: Warning): void => void warnings.push({ code, message });
  return { sample, analysis, warnings, prepared: openAnalysis(resolved, { network, ids, columns, tables, warn }) };
}

function linkSource(source: StressBatchInput["source"], registry: Registry): (sample: number) => Links {
  if ("links" in source) return () => source.links;
  const draw = unwrap(unwrap(openModel(source.model, registry)).sampler());
  const buffer = new LinkBuffer();
  let last: { sample: number; links: Links } | undefined;
  return (sample) => {
    if (last?.sample !== sample) {
      draw(sampleStream(source.seed, source.split, sample), buffer.add);
      last = { sample, links: buffer.take() };
    }
    return last.links;
  };
}
