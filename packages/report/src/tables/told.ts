import type { Benchmark, BenchmarkResult, Need } from "@regrain/core";
import type { Label } from "./table.js";

/** A word for each kind of knowledge, with the kinds that go without saying beside it. */
const WORDS: readonly { need: Need; word: string; unless?: readonly Need[] }[] = [
  { need: "coarseFlows", word: "table" },
  { need: "coarseLinks", word: "coarse count", unless: ["coarseFlows"] },
  { need: "partition", word: "groups", unless: ["coarseFlows", "coarseLinks"] },
  { need: "places", word: "places" },
  { need: "links", word: "count" },
  { need: "degrees", word: "degrees" },
  { need: "knownPairs", word: "flows" },
  { need: "purchases", word: "purchases" },
  { need: "sales", word: "sales" },
];

export const isPrediction = ({ given }: BenchmarkResult): boolean => given.length === 0;

/** What a model was told beyond the nodes' totals, in a few words. */
export function toldLabel({ cells }: Benchmark): Label<BenchmarkResult> {
  const text = (result: BenchmarkResult): string => {
    const has = (need: Need): boolean => result.given.includes(need);
    const words = WORDS.filter(({ need, unless }) => has(need) && !unless?.some(has)).map(({ word }) => word);
    const columns = cells.find((cell) => cell.result === result)?.model.given.columns;
    const all = [...words, ...Object.keys({ ...columns?.numbers, ...columns?.texts })];
    return isPrediction(result) ? "unknown" : all.join(", ") || "totals only";
  };
  return { header: "Told", text };
}

export function toldNote({ summary }: Benchmark): string {
  const count = summary.results.some(({ given }) => given.includes("links"))
    ? "; count is the true number of links"
    : "";
  return `Told is what a model got beside the nodes' totals${count}.`;
}
