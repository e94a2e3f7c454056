import type { Law } from "../links/law.js";
import type { PairScan } from "./pair-scan.js";

/** Visits the pairs that a scan leaves out: the fixed ones and the loops, each once, if they can link. */
export function visitSpecialPairs(law: Law, each: (law: Law, source: number, target: number) => void): void {
  const { layer, fixed } = law.flows.frame.problem;
  const visit = (source: number, target: number): void => {
    if (law.between(source, target).weight > 0) each(law, source, target);
  };
  for (const { from, to } of fixed) if (layer.directed ? from !== to : from < to) visit(from, to);
  for (let node = 0; layer.selfLoops && node < layer.size; node++) visit(node, node);
}

/** Visits pairs that stand for all pairs, each counted once. */
export function visitAllPairs(law: Law, scan: PairScan, each: (law: Law, count: number) => void): void {
  scan.visitForTotal(law, law.flows.frame.problem.layer.directed ? each : (pair, count): void => each(pair, count / 2));
  visitSpecialPairs(law, (pair) => each(pair, 1));
}
