import type { Id } from "../compose/rows.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import { RegrainError } from "../result.js";
import { describeUnmatched, nameSome } from "../text.js";

export interface LikelyLink {
  readonly source: string;
  readonly target: string;
  readonly probability: number;
  readonly expectedWeight: number;
}

/** Look-up by id. An unknown id throws a `RegrainError`. */
export interface NodeLookup {
  /** The node's number in the ensemble. */
  numberOf(id: Id): number;
  pair(source: Id, target: Id): LikelyLink;
}

/** The number of a node that has no flow, and so is not in the ensemble. */
const IDLE = -1;

/** `ids` are those of the ensemble, and `allIds` also has the nodes without flow. */
export function nodeLookup(ensemble: Ensemble, ids: readonly string[], allIds: readonly string[] = ids): NodeLookup {
  let numbers: Map<string, number> | undefined;
  const find = (id: string): number => {
    numbers ??= numbering(ids, allIds);
    const node = numbers.get(id);
    if (node !== undefined) return node;
    throw new RegrainError("unknown-node", `There is no node ${describeUnmatched([id], allIds)}.`);
  };
  return {
    numberOf(id): number {
      const node = find(String(id));
      if (node !== IDLE) return node;
      throw new RegrainError("unknown-node", `The node ${nameSome([String(id)])} has no flow, and so no number.`);
    },
    pair(from, to): LikelyLink {
      const [source, target] = [String(from), String(to)];
      const [i, j] = [find(source), find(target)];
      if (i === IDLE || j === IDLE) return { source, target, probability: 0, expectedWeight: 0 };
      return { source, target, probability: ensemble.probability(i, j), expectedWeight: ensemble.expectedWeight(i, j) };
    },
  };
}

function numbering(ids: readonly string[], allIds: readonly string[]): Map<string, number> {
  const numbers = new Map(allIds.map((id) => [id, IDLE]));
  for (const [node, id] of ids.entries()) numbers.set(id, node);
  return numbers;
}
