import type { Benchmark, Cell, Reconstruction, Registry, Stress, Warning } from "@regrain/core";

/** What it takes to repeat a run, and all that went wrong in it. */
export interface Provenance {
  readonly command: string;
  readonly versions: Readonly<Record<string, string>>;
  readonly seed: number;
  readonly inputs: readonly { readonly role: string; readonly path: string }[];
  readonly warnings: readonly Warning[];
}

export interface Report {
  /** One page that needs no other file. */
  readonly html: string;
  /** The page's figures as SVG documents. A name is unique, and safe as a file name. */
  readonly figures: readonly { readonly name: string; readonly svg: string }[];
}

export interface BenchmarkReportInput {
  readonly run: Benchmark;
  /** The cells to draw in detail: one per model, all of the same split, aggregation and target. */
  readonly featured: readonly Cell[];
  readonly registry: Registry;
  readonly provenance: Provenance;
}

export interface ReconstructionReportInput {
  /** One per split and model. The last split is drawn in detail; several models are compared. */
  readonly runs: readonly Reconstruction[];
  readonly provenance: Provenance;
}

export interface StressReportInput {
  readonly run: Stress;
  readonly provenance: Provenance;
}
