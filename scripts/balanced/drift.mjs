// Writes the table in docs/balanced.md on how far balancing moves the samples from the stated probabilities and flows.
import { openModel, sampleStream, unwrap } from "@regrain/core";
import { createHost } from "../../apps/runner/dist/host.js";
import { loadCorpus, onAllCores } from "../lib/corpus.mjs";
import { markdownTable, percent } from "../lib/format.mjs";
import { Generated } from "../lib/generated.mjs";

const NETWORKS = ["cbs-io-2021", "nl-commuting", "unhcr-refugees", "us-airports-2010", "sheffield-supplier-payments"];
const SAMPLES = 400;

const generated = new Generated();
const { registry } = await createHost([]);
const rows = await onAllCores(await loadCorpus(NETWORKS), async (network, score) => {
  const [{ model, truth }] = unwrap(
    await score(network, { models: ["balanced"], reveal: ["count"], metrics: ["weight-scores"] }),
  ).cells;
  const { ensemble, sampler } = unwrap(openModel(model, registry));
  const { source, target, probability, weight } = ensemble.topPairs(truth.weight.length);
  const rankOf = new Map(Array.from(source, (node, rank) => [node * truth.size + target[rank], rank]));
  // Two halves have independent noise, so the product of their errors leaves only the drift.
  const halves = [0, 1].map(() => ({ hits: new Float64Array(source.length), flows: new Float64Array(source.length) }));
  const draw = unwrap(sampler());
  let worstCount = 0;
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const { hits, flows } = halves[sample % 2];
    let links = 0;
    draw(sampleStream(1, null, sample), (from, to, flow) => {
      const rank = rankOf.get(from * truth.size + to);
      links++;
      if (rank === undefined) return;
      hits[rank] += 2 / SAMPLES;
      flows[rank] += (2 * flow) / SAMPLES;
    });
    worstCount = Math.max(worstCount, Math.abs(links / truth.weight.length - 1));
  }
  /** @type {(term: (rank: number) => number) => number} */
  const sum = (term) => probability.reduce((total, _, rank) => total + term(rank), 0);
  const [a, b] = halves;
  const inFrequency =
    sum((rank) => (a.hits[rank] - probability[rank]) * (b.hits[rank] - probability[rank])) / source.length;
  const inFlow =
    sum((rank) => ((a.flows[rank] - weight[rank]) * (b.flows[rank] - weight[rank])) / weight[rank]) /
    sum((rank) => weight[rank]);
  return [
    network.name,
    Math.sqrt(Math.max(0, inFrequency)).toFixed(3),
    percent(Math.sqrt(Math.max(0, inFlow))),
    percent(worstCount),
  ];
});

generated.sections("docs/balanced.md", {
  drift: markdownTable(["Network", "Frequency", "Mean flow", "Link count, at worst"], rows),
});
generated.finish();
