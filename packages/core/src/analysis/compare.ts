import { exactSum } from "@regrain/numerics";
import type { Benchmark, Cell, CellKey } from "../benchmark/types.js";
import type { NamedNetwork } from "../data/network.js";
import { attemptAsync, type Failure, type Result, unwrap, type Warning } from "../result.js";
import { rankCorrelation, topTenOverlap } from "./ranks.js";
import { stress } from "./stress.js";
import type { AnalysisOptions, Stress, StressResult } from "./types.js";

/** How well one ranking of the nodes agrees with the true one. */
export interface RankAgreement {
  /** Spearman's ρ, or null if either side gives all nodes one value. */
  readonly rankCorrelation: number | null;
  /** The share of the true top ten that is found. */
  readonly topTenOverlap: number;
}

/** One model's mean answer to one analysis, against the true network's. */
export interface AnalysisScore extends CellKey, RankAgreement {
  readonly analysis: string;
  /** Of the sum over all nodes, relative to the true sum and positive if too high. Null if that is 0. */
  readonly totalError: number | null;
  /** The share of the nodes whose true value lies in their 90% band. */
  readonly coverage: number;
  /** What needs no reconstruction: the ranking by whichever strength correlates best with the truth. */
  readonly bySize: RankAgreement & { readonly strength: "out" | "in" | "total" };
}

/** Plain JSON. */
export interface AnalysisComparison {
  readonly scores: readonly AnalysisScore[];
  /** The cells on whose truth or samples an analysis has no answer. */
  readonly failures: readonly (CellKey & Failure & { readonly analysis: string })[];
  readonly warnings: readonly Warning[];
}

export interface CompareAnalysesInput extends AnalysisOptions {
  /** Its seed is the default. */
  readonly run: Pick<Benchmark, "cells" | "seed">;
}

/** These spoil one cell. Any other failure is one of the call, and ends the comparison. */
const NO_ANSWER = ["no-convergence", "no-solution"];
/** A true value that a band misses by no more than an iteration's rounding is covered. */
const ROUNDING = 1e-9;

/** Fails each node in turn, in the true network and in samples of the model of every cell, and scores the models. */
export function compareAnalyses({ run, ...options }: CompareAnalysesInput): Promise<Result<AnalysisComparison>> {
  return attemptAsync(async () => {
    const scores: AnalysisScore[] = [];
    const failures: AnalysisComparison["failures"][number][] = [];
    const warnings = new Map<string, Warning>();
    for (const analysis of new Set(options.analyses)) {
      const common = { ...options, seed: options.seed ?? run.seed, analyses: [analysis] };
      const truths = new Map<NamedNetwork, Result<Stress>>();
      for (const { truth, nodes, model, result } of run.cells) {
        const key = {
          split: result.split,
          aggregation: result.aggregation,
          target: result.target,
          model: result.model,
        };
        const known = truths.get(truth) ?? (await stress({ ...common, nodes, network: truth }));
        truths.set(truth, known);
        const network = { ...model, ids: truth.ids, split: result.split };
        const drawn = known._tag === "Left" ? known : await stress({ ...common, nodes, network });
        if (drawn._tag === "Left" && NO_ANSWER.includes(drawn.left.code)) {
          failures.push({ ...key, analysis, ...drawn.left });
          continue;
        }
        const [actual, answer] = [unwrap(known), unwrap(drawn)];
        scores.push({ ...key, analysis, ...scoreAnswer(answer.results[0], actual.results[0].mean, truth) });
        for (const warning of [...actual.warnings, ...answer.warnings]) warnings.set(warning.message, warning);
      }
    }
    return { scores, failures, warnings: [...warnings.values()] };
  });
}

function scoreAnswer(
  { mean, lower, upper }: StressResult,
  actual: Float64Array,
  { strength, directed }: Cell["truth"],
): Omit<AnalysisScore, keyof CellKey | "analysis"> {
  const agreement = (values: Float64Array): RankAgreement => ({
    rankCorrelation: rankCorrelation(values, actual),
    topTenOverlap: topTenOverlap(values, actual),
  });
  const sizes = { ...strength, total: strength.out.map((out, node) => out + strength.in[node]) };
  const [bySize] = (directed ? (["total", "out", "in"] as const) : (["total"] as const))
    .map((side) => ({ strength: side, ...agreement(sizes[side]) }))
    .sort((a, b) => (b.rankCorrelation ?? -1) - (a.rankCorrelation ?? -1));
  const covered = actual.filter((value, node) => value >= lower[node] - ROUNDING && value <= upper[node] + ROUNDING);
  const total = exactSum(actual);
  const totalError = total === 0 ? null : (exactSum(mean) - total) / Math.abs(total);
  return { ...agreement(mean), totalError, coverage: covered.length / actual.length, bySize };
}
