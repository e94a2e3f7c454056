export { exactSum } from "./exact-sum.js";
export { logBinomial, logPoisson } from "./log-probability.js";
export { randomBinomial, randomPoisson, randomPositivePoisson } from "./random/counts.js";
export { randomGamma } from "./random/gamma.js";
export { type Marks, randomCompoundWeight, randomMarkSum } from "./random/marks.js";
export { type Random, randomStream } from "./random/stream.js";
export { randomNormal } from "./random/ziggurat.js";
export { findRoot, ROOT_DEFAULTS, type RootOptions } from "./root.js";
