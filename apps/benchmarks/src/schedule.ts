import { LOG_NORMAL, PARETO, TRADE } from "./inputs.js";

/** What `--only national` stands for. */
export const NATIONAL_PARTS = [
  "balancing",
  "nationalSectors",
  "nationalCells",
  "nationalRelease",
  "nationalMap",
  "nationalSample",
] as const;

export const PART_NAMES = [
  "model",
  "scores",
  "topPairs",
  "peers",
  "clustering",
  "linkage",
  "conditional",
  "write",
  "read",
  "commands",
  "manySamples",
  "sweep",
  "startUp",
  "vectors",
  "failures",
  "oneShock",
  ...NATIONAL_PARTS,
  "nationalLargest",
] as const;

export type PartName = (typeof PART_NAMES)[number];

export interface Step {
  readonly part: PartName;
  readonly input: string;
  readonly size: number;
}

export const SIZES = [1e2, 1e3, 1e4, 1e5, 1e6, 1e7];
/** The works that are timed at each of those sizes. */
export const STEPS = [
  "fit",
  "degrees",
  "sample",
  "scores",
  "top pairs",
  "clustering",
  "single linkage",
  "read edges",
  "write edges",
];
export const COMMANDS = ["reconstruct --top 0", "reconstruct", "sample --samples 1", "benchmark --json"];
/** In nodes. Above it, the one file of links that is written is a streamed sample. */
export const LARGEST_EDGE_FILE = 1e6;
export const FAILURES_SIZE = 1e4;
export const BALANCING_SIZE = 2000;
const NATIONAL_SIZES = [1e4, 1e5, 1e6];
export const TRADE_SIZE = 182;

/** In order: `write` makes the files for the steps after it. */
export function schedule(maxNodes: number, withTrade: boolean): Step[] {
  const steps: Step[] = [];
  const add = (input: string, size: number, ...parts: PartName[]): void => {
    if (size <= maxNodes) steps.push(...parts.map((part) => ({ part, input, size })));
  };
  add("none", 0, "startUp");
  if (withTrade) add(TRADE, TRADE_SIZE, "model", "scores", "topPairs", "clustering", "sweep", "vectors");
  for (const size of [100, 200, 1000, 5000, 20_000, 1e5, 1e6, 1e7]) add(LOG_NORMAL, size, "peers");
  for (const size of SIZES) {
    add(LOG_NORMAL, size, "model", "scores", "topPairs", "linkage", "write", "commands");
    if (size <= LARGEST_EDGE_FILE) add(LOG_NORMAL, size, "read");
    add(PARETO, size, "model");
    if (size <= 1e6) add(PARETO, size, "scores", "topPairs");
    if (size <= 1e4) add(LOG_NORMAL, size, "clustering");
    if (size === 1e5) add(LOG_NORMAL, size, "manySamples");
    if (size === 1e6) add(LOG_NORMAL, size, "conditional", "vectors");
  }
  add(LOG_NORMAL, FAILURES_SIZE, "failures");
  add(LOG_NORMAL, 1e6, "oneShock");
  add(LOG_NORMAL, BALANCING_SIZE, "balancing");
  const national = NATIONAL_SIZES.filter((size) => size <= maxNodes);
  for (const size of national) {
    add(LOG_NORMAL, size, "nationalSectors");
    if (size === national.at(-2)) add(LOG_NORMAL, size, "nationalCells");
    if (size === national.at(-1)) add(LOG_NORMAL, size, "nationalRelease");
    add(LOG_NORMAL, size, "nationalMap", "nationalSample");
  }
  add(LOG_NORMAL, 1e7, "nationalLargest");
  return steps;
}

/** The parts that `--only` names. Without it, all but the national run at 10⁷ nodes. */
export function chosenParts(only?: readonly (PartName | "national")[]): PartName[] {
  return (
    only?.flatMap((name) => (name === "national" ? NATIONAL_PARTS : name)) ??
    PART_NAMES.filter((name) => name !== "nationalLargest")
  );
}
