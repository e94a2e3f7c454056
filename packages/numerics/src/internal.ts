// The machinery behind core's ensembles. It is not part of the public API: plugins get it through those.
export { firstBelow, type Ranking, rankPositive } from "./rank.js";
export { samplePairs } from "./sparse-sampling.js";
export { type NodeSet, nodeSet, type PairSet, pairSet, transposed } from "./sums/pair-set.js";
export { type ColumnWeights, columnWeights, type RowTerm, rowSums } from "./sums/row-sums.js";
export { seriesRowSums, seriesTotal } from "./sums/series-sums.js";
export type { MassFunction } from "./sums/smoothness.js";
export { listTotal, pairTotal, type Total } from "./sums/totals.js";
