import * as t from "io-ts";
import { type SampleSource, sampleSourceCodec } from "../analysis/stress-task.js";
import { float64s, int32s } from "../data/codecs.js";
import type { JobRunner, Task } from "../execution/executor.js";
import { openModel, sampleStream } from "../pipeline/open-model.js";
import { unwrap } from "../result.js";

export interface QueryBatchInput {
  readonly from: SampleSource;
  readonly source: Int32Array;
  readonly target: Int32Array;
}

/** Job n draws sample n, and keeps only the flows of the listed pairs. */
export const queryTask: Task<QueryBatchInput, number, Float64Array> = {
  name: "query",
  codecs: {
    input: t.type({ from: sampleSourceCodec, source: int32s, target: int32s }),
    job: t.number,
    output: float64s,
  },
  prepare({ from: { model, seed, split }, source, target }, registry): JobRunner<number, Float64Array> {
    const draw = unwrap(unwrap(openModel(model, registry)).sampler());
    const { size, directed } = model.given.layer;
    const keyOf = (from: number, to: number): number => (directed || from <= to ? from * size + to : to * size + from);
    const keys = Float64Array.from(source, (from, pair) => keyOf(from, target[pair]));
    const placeOf = new Map(Array.from(keys, (key, pair) => [key, pair]));
    // Spares nearly all links the look-up.
    const isEnd = new Uint8Array(size);
    for (const node of [...source, ...target]) isEnd[node] = 1;
    return {
      run(sample): Float64Array {
        const flows = new Float64Array(keys.length);
        draw(sampleStream(seed, split, sample), (from, to, weight) => {
          const place = isEnd[from] && isEnd[to] ? placeOf.get(keyOf(from, to)) : undefined;
          if (place !== undefined) flows[place] += weight;
        });
        return keys.map((key) => flows[placeOf.get(key) as number]);
      },
    };
  },
};
