/** Only for messages: the packages that hold the names that the docs use. Core loads none of them. */
const HOMES: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>> = {
  "@regrain/balanced": { model: ["balanced"], sampler: ["balancing"] },
  "@regrain/baselines": {
    model: ["ras", "min-density", "gravity", "radiation", "stripe"],
    sampler: ["expected-flows", "stored-network"],
  },
  "@regrain/binary-scores": {
    metric: ["binary-scores", "probability-scores", "weight-scores", "structure-scores", "sample-scores"],
  },
  "@regrain/cremb-dcgm": { model: ["cremb"], calibrator: ["log-newton"], sampler: ["conditional-weights"] },
  "@regrain/local-profiles": { metric: ["local-profiles"] },
  "@regrain/partitions": { aggregator: ["prefix", "column"] },
  "@regrain/sbi-hierarchy": { aggregator: ["sbi"] },
  "@regrain/stress-tests": { analysis: ["debtrank", "clearing", "esri", "leontief"] },
  "@regrain/ultrametric-clustering": { aggregator: ["ultrametric"] },
  "@regrain/wmsm": { model: ["wmsm"], calibrator: ["newton"], sampler: ["compound-poisson"] },
  "@regrain/wmsm-conditional": { model: ["wmsm-links", "wmsm-flows", "wmsm-dispersed"], sampler: ["block-events"] },
};

/** How to get a contribution that is not loaded. The command has all of these loaded, so only programs hear of them. */
export function howToAdd(kind: string, name: string): string {
  const home = Object.keys(HOMES).find((one) => HOMES[one][kind]?.includes(name));
  if (home === undefined) return "To add one, load its plugin (--plugin).";
  return `Import it from "${home}" and add it to \`plugins\`, or use "@regrain/toolkit", which has it ready.`;
}
