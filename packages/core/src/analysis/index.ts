export {
  ANALYSIS_OPTIONS,
  Analysis,
  type AnalysisInput,
  type PreparedAnalysis,
  type ShockOutcome,
} from "../extension/analysis.js";
export { topPartners } from "../query/partners.js";
export { type PairAnswer, type QueryAnswer, type QueryInput, query } from "../query/query.js";
export type { Bands } from "./bands.js";
export {
  type AnalysisComparison,
  type AnalysisScore,
  type CompareAnalysesInput,
  compareAnalyses,
  type RankAgreement,
} from "./compare.js";
export type { NodeLabels } from "./labels.js";
export { type AnalysisNeeds, analysisNeeds } from "./open-analysis.js";
export { stress } from "./stress.js";
export { analysisTasks } from "./tasks.js";
export type { AnalysisOptions, SamplingOptions, Stress, StressInput, StressResult, TotalLoss } from "./types.js";
