import { buildNetwork, randomStream } from "@regrain/core";
import { TRADE, tradeEdges } from "../inputs.js";
import { type Note, type Part, time } from "../measurement.js";
import { privateModule } from "../private-module.js";

export const PLAIN = "plain loop";
export const SIMD = "SIMD";
const PANEL_POINTS = 14;
const PANELS = 12;

/** Each WebAssembly loop beside its plain twin. */
export const vectors: Part = ({ input, size }, note) => (input === TRADE ? triangles(note) : chebyshev(size, note));

async function chebyshev(size: number, note: Note): Promise<void> {
  const { plainPasses } = await import(privateModule("numerics", "sums/passes.js"));
  const { simdPasses } = await import(privateModule("numerics", "sums/simd-passes.js"));
  const random = randomStream("depths");
  const depths = new Float64Array(size).map(() => PANELS * random());
  const [panels, sums] = [new Float64Array(PANELS * PANEL_POINTS), new Float64Array(size)];
  for (const [tool, passes] of [
    [PLAIN, plainPasses],
    [SIMD, simdPasses()],
  ]) {
    note("Chebyshev moments", { tool, seconds: await time(() => passes.addMoments(panels, depths)) });
    note("Chebyshev interpolation", { tool, seconds: await time(() => passes.addInterpolated(panels, depths, sums)) });
  }
}

async function triangles(note: Note): Promise<void> {
  const { denseCounter } = await import(privateModule("local-profiles", "triangles/dense.js"));
  const { plainKernel } = await import(privateModule("local-profiles", "triangles/plain-kernel.js"));
  const { simdKernel } = await import(privateModule("local-profiles", "triangles/simd-kernel.js"));
  const network = buildNetwork(await tradeEdges());
  for (const [tool, kernel] of [
    [PLAIN, plainKernel],
    [SIMD, simdKernel],
  ]) {
    const count = denseCounter(network, kernel(network.size));
    note("weighted triangles", { tool, seconds: await time(() => count(network)) });
  }
}
