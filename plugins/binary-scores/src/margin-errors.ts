import { aggregateNetwork, type Grouping, type LinkSink, type Network } from "@regrain/core";

export interface MarginTally {
  readonly add: LinkSink;
  /** The largest relative error among the links added since the last call. Flow where the truth has none counts as 1. */
  takeWorst(): number;
}

/** Compares one sample after another with the truth's node totals and, given groups, with its coarse cells. */
export function marginTally(truth: Network, partition: Grouping = oneGroup(truth)): MarginTally {
  const { size, directed, strength } = truth;
  const { groups, groupOf } = partition;
  const keyOf = (from: number, to: number): number =>
    directed || from <= to ? from * groups + to : to * groups + from;
  const coarse = aggregateNetwork(truth, partition);

  // One list of margins: outgoing totals, incoming ones, the cells, and last the flow outside every cell.
  const targets = Float64Array.from([...strength.out, ...(directed ? strength.in : []), ...coarse.weight, 0]);
  const [firstIn, firstCell, outside] = [directed ? size : 0, directed ? 2 * size : size, targets.length - 1];
  const cellOf = new Map(
    Array.from(coarse.source, (from, cell) => [keyOf(from, coarse.target[cell]), firstCell + cell]),
  );
  const sums = new Float64Array(targets.length);
  return {
    add(source, target, weight): void {
      sums[source] += weight;
      sums[firstIn + target] += weight;
      sums[cellOf.get(keyOf(groupOf[source], groupOf[target])) ?? outside] += weight;
    },
    takeWorst(): number {
      const errors = sums.map((sum, at) => (targets[at] > 0 ? Math.abs(sum / targets[at] - 1) : Math.sign(sum)));
      sums.fill(0);
      return errors.reduce((a, b) => Math.max(a, b));
    },
  };
}

/** Its one cell is the sum of the nodes' totals, so it is never further off than they are. */
function oneGroup({ size }: Network): Grouping {
  return { groups: 1, groupOf: new Int32Array(size) };
}
