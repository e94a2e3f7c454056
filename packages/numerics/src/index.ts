export { exactSum } from "./exact-sum.js";
export { type Random, randomStream } from "./random/stream.js";
