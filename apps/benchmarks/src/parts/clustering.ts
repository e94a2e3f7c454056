import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { type BenchmarkInput, benchmark, type Cell, unwrap } from "@regrain/core";
import { exactSum } from "@regrain/numerics";
import { threadExecutor } from "@regrain/threads";
import { fit, registry } from "../host.js";
import { drawLinks, loadLayer, nodeIds, TRADE, tradeEdges } from "../inputs.js";
import { agreement, type Part, time } from "../measurement.js";
import { runPython } from "../python.js";

export const NUMPY = "NumPy";
const SAMPLES = 300;

/** 300-sample clustering profiles through `benchmark`, on all cores. */
export const clustering: Part = async ({ input, size, scratch }, note) => {
  const { layer, links } = await loadLayer(input, size);
  const edges =
    input === TRADE
      ? await tradeEdges()
      : { ids: nodeIds(size), ...drawLinks(unwrap(fit(layer, { links }).sampler()), links) };
  const executor = threadExecutor({
    workers: availableParallelism(),
    registry,
    host: { module: new URL("../host.js", import.meta.url), args: null },
  });
  const request: BenchmarkInput = {
    registry,
    executor,
    datasets: [{ edges }],
    aggregations: ["prefix:1"],
    models: ["wmsm:calibrate=fine,marks=exponential"],
    metrics: ["binary-scores", "local-profiles"],
    samples: SAMPLES,
  };
  let cells: readonly Cell[] = [];
  const seconds = await time(async () => {
    cells = unwrap(await benchmark(request)).cells;
  });
  await executor.close();
  note("clustering", { seconds });
  if (input !== TRADE) return;

  const [{ profiles, result, truth }] = cells;
  const file = path.join(scratch, "strengths.bin");
  writeFileSync(file, truth.strength.out);
  const answer = runPython<{ seconds: number; c: number; cw: number }>("clustering.py", [
    file,
    result.parameters.delta,
    SAMPLES,
  ]);
  if (!answer) return;
  const means = [profiles.expected_c, profiles.expected_cw].map((column) => exactSum(column) / truth.size);
  // Two Monte Carlo estimates, each with a standard error near 0.1%.
  note("clustering", {
    tool: NUMPY,
    seconds: answer.seconds,
    error: agreement(NUMPY, [answer.c, answer.cw], means, 0.01),
  });
};
