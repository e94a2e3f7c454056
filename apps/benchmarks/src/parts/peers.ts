import { writeFileSync } from "node:fs";
import path from "node:path";
import { directDegrees, directFit } from "../direct.js";
import { fit } from "../host.js";
import { LINKS_PER_NODE, syntheticLayer } from "../inputs.js";
import { agreement, type Part, time } from "../measurement.js";
import { runPython } from "../python.js";
import { timeSteps } from "./steps.js";

export const PEERS = ["graph-ensembles", "wmsm (Python)"];
export const DIRECT = "direct sum";
export const LARGEST_QUADRATIC = 20_000;

interface PeerAnswer {
  readonly seconds: Readonly<Record<string, number>>;
  readonly delta: number;
  readonly degrees: readonly number[];
}

/** Regrain, its direct sum and the peers on one directed network, since graph-ensembles has no other kind. */
export const peers: Part = async ({ input, size, scratch }, note) => {
  const layer = syntheticLayer(input, size, true);
  const links = LINKS_PER_NODE * size;
  const { ensemble, delta } = fit(layer, { links });
  const ours = [delta, ...ensemble.expectedDegrees().out.subarray(0, LARGEST_QUADRATIC)];
  for (const [step, seconds] of await timeSteps(layer, links)) note(`directed ${step}`, { seconds });
  if (size > LARGEST_QUADRATIC) return;

  let direct = Number.NaN;
  const fitSeconds = await time(() => {
    direct = directFit(layer, links);
  });
  note("directed fit", { tool: DIRECT, seconds: fitSeconds, error: agreement(DIRECT, [direct], [delta], 1e-6) });
  const everyNode = [...layer.strength.out.keys()];
  const reversed = { ...layer, strength: { out: layer.strength.in, in: layer.strength.out } };
  note("directed degrees", {
    tool: DIRECT,
    seconds: await time(() => [layer, reversed].map((side) => directDegrees(side, delta, everyNode))),
  });

  const file = path.join(scratch, "strengths.bin");
  writeFileSync(file, Float64Array.from([...layer.strength.out, ...layer.strength.in]));
  for (const tool of PEERS) {
    const answer = runPython<PeerAnswer>("peers.py", [
      tool.split(" ")[0],
      file,
      links,
      size > 5000 ? 1 : size > 500 ? 3 : 21,
    ]);
    if (!answer) continue;
    const error = agreement(tool, [answer.delta, ...answer.degrees], ours, 1e-6);
    for (const [work, seconds] of Object.entries(answer.seconds)) note(`directed ${work}`, { tool, seconds, error });
  }
};
