import type {
  DistanceRow,
  DistanceTable,
  EdgeRow,
  EdgeTable,
  NodeRow,
  NodeTable,
  OpenEdgeRow,
  PredictionRow,
  PredictionTable,
} from "@regrain/core";
import type { Tabular } from "@regrain/core/internal";

// Each is a file's path, plain rows, or a table from a reader of @regrain/io.
export type NodeSource = string | Tabular<NodeRow, NodeTable>;
export type EdgeSource = string | Tabular<EdgeRow, EdgeTable>;
/** A value may be null. */
export type OpenEdgeSource = string | Tabular<EdgeRow | OpenEdgeRow, EdgeTable>;
export type DistanceSource = string | Tabular<DistanceRow, DistanceTable>;
export type PredictionSource =
  string | Tabular<PredictionRow | (PredictionRow & Record<string, unknown>), PredictionTable>;
