import { attempt, type LinkSink, type Reconstruction, sampleStream, tableUnit, unwrap } from "@regrain/core";
import { sum } from "d3";
import { count } from "../format.js";
import { holds, openRange } from "../tables/link-count.js";
import { type Matrix, matrixOf } from "./matrix.js";

/** A larger sample would take longer than the rest of the report. */
const [MOST_LINKS, MOST_NODES] = [1e6, 5e5];
const MOST_DRAWS = 3;

/** What the figures need of one sampled network, which is never held whole. */
export interface Sample {
  readonly number: number;
  readonly links: number;
  readonly matrix: Matrix;
  readonly coarse?: {
    /** Its flow in each cell of the coarse table, in the table's unit. */
    readonly flows: Float64Array;
    /** ½·Σ|sample − table| / Σ table over all pairs of groups. */
    readonly misplaced: number;
  };
}

/**
 * The seed's first sample whose link count lies in the model's range, if it has one, just as `--samples` writes it.
 * Or else the reason why there is no sample.
 */
export function typicalSample(run: Reconstruction, order: Int32Array, seed: number): Sample | string {
  const { result } = run;
  const range = openRange(result);
  if ((range?.[1] ?? result.expectedLinks) > MOST_LINKS)
    return `No sample is drawn here, as it could have more than ${count(MOST_LINKS)} links.`;
  if (result.nodes > MOST_NODES) return `No sample is drawn here, as there are more than ${count(MOST_NODES)} nodes.`;
  // A sampler's refusal must not cost a user who asked for no samples their report.
  const drawn = attempt((): Sample => {
    const draw = unwrap(run.sampler());
    for (let number = 1; ; number++) {
      const sample = measured(run, order, (emit) => draw(sampleStream(seed, result.split, number), emit));
      if (!range || holds(range, sample.links) || number === MOST_DRAWS) return { number, ...sample };
    }
  });
  return "right" in drawn ? drawn.right : `No sample could be drawn: ${drawn.left.message}`;
}

function measured(run: Reconstruction, order: Int32Array, draw: (emit: LinkSink) => void): Omit<Sample, "number"> {
  const cells = cellSums(run);
  let links = 0;
  const matrix = matrixOf(run.ensemble.layer, order, (add) =>
    draw((source, target, weight) => {
      links++;
      add(source, target, weight);
      cells?.add(source, target, weight);
    }),
  );
  return { links, matrix, coarse: cells?.sums() };
}

function cellSums({
  ensemble,
  partition,
  coarse,
}: Reconstruction): { add: LinkSink; sums(): Sample["coarse"] } | undefined {
  if (!partition || !coarse) return undefined;
  const { groups, groupOf } = partition;
  const keyOf = (from: number, to: number): number =>
    coarse.directed || from <= to ? from * groups + to : to * groups + from;
  const cellOf = new Map(Array.from(coarse.source, (from, cell) => [keyOf(from, coarse.target[cell]), cell]));
  const unit = tableUnit(ensemble.layer, partition, coarse);
  const flows = new Float64Array(coarse.weight.length);
  let outside = 0;
  return {
    add(source, target, weight): void {
      const cell = cellOf.get(keyOf(groupOf[source], groupOf[target]));
      if (cell === undefined) outside += unit * weight;
      else flows[cell] += unit * weight;
    },
    sums(): Sample["coarse"] {
      const inside = sum(flows, (flow, cell) => Math.abs(flow - coarse.weight[cell]));
      return { flows, misplaced: (inside + outside) / (2 * sum(coarse.weight)) };
    },
  };
}
