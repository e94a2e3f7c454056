import { type Random, randomStream } from "@regrain/numerics";
import { perDirection } from "../data/layer.js";
import { degrees, type Network } from "../data/network.js";
import type { Grouping } from "../data/partition.js";
import type { Links } from "../data/tables.js";
import type { Knowledge } from "../extension/model.js";
import { linksOf } from "../knowledge/scrap-rows.js";
import { RegrainError } from "../result.js";

/** Hands over one scrap of the truth, as a survey would. */
export type Survey = (truth: Network, partition: Grouping, random: Random) => Partial<Knowledge>;

const USAGE =
  "count, degrees:N (of N random nodes), flows:SHARE (of the links, above 0 and below 1), purchases or sales";

/** The surveys that `specs` name, as one. Each has a random stream of its own, so that adding one changes no other. */
export function surveyOf(
  specs: readonly string[],
  seed: number,
): (truth: Network, partition: Grouping, key: string) => Partial<Knowledge> {
  const surveys = new Map(specs.map((spec) => [spec.split(":")[0], parseSurvey(spec)]));
  if (surveys.size < new Set(specs).size) throw new RegrainError("bad-call", "Reveal each kind of knowledge once.");
  return (truth, partition, key) =>
    Object.assign(
      {},
      ...[...surveys].map(([name, survey]) => survey(truth, partition, randomStream(seed, key, "reveal", name))),
    );
}

function parseSurvey(spec: string): Survey {
  const [name, text, ...rest] = spec.split(":");
  const amount = rest.length > 0 ? Number.NaN : Number(text);
  if (spec === "count") return (truth) => ({ links: truth.weight.length });
  if (name === "degrees" && Number.isInteger(amount) && amount > 0)
    return (truth, _, random) => someDegrees(truth, amount, random);
  if (name === "flows" && amount > 0 && amount < 1) return (truth, _, random) => someFlows(truth, amount, random);
  if (spec === "sales" || spec === "purchases") {
    return (truth, partition) =>
      spec === "sales" || !truth.directed
        ? { sales: byGroup(truth, partition, "out") }
        : { purchases: byGroup(truth, partition, "in") };
  }
  throw new RegrainError("bad-spec", `Cannot reveal "${spec}". Choose from ${USAGE}.`);
}

function someDegrees(truth: Network, count: number, random: Random): Partial<Knowledge> {
  const [all, chosen] = [degrees(truth), choose(truth.size, count, random)];
  return {
    degrees: perDirection(truth.directed, (side) =>
      all[side].map((degree, node) => (chosen[node] ? degree : Number.NaN)),
    ),
  };
}

function someFlows({ source, target, weight }: Network, share: number, random: Random): Partial<Knowledge> {
  const chosen = choose(weight.length, Math.round(share * weight.length), random);
  const isChosen = (_: number, link: number): boolean => chosen[link] === 1;
  return {
    knownPairs: { source: source.filter(isChosen), target: target.filter(isChosen), weight: weight.filter(isChosen) },
  };
}

/** Marks `count` of the places, each set of them equally likely. */
function choose(length: number, count: number, random: Random): Uint8Array {
  const chosen = new Uint8Array(length);
  for (let at = 0, left = count; at < length; at++) {
    if (random() * (length - at) >= left) continue;
    chosen[at] = 1;
    left--;
  }
  return chosen;
}

/** Every node's flow with each group, on one side. */
function byGroup(
  { source, target, weight, directed }: Network,
  { groups, groupOf }: Grouping,
  side: "out" | "in",
): Links {
  const sums = new Map<number, number>();
  const add = (node: number, partner: number, flow: number): void => {
    const key = node * groups + groupOf[partner];
    sums.set(key, (sums.get(key) ?? 0) + flow);
  };
  for (let link = 0; link < weight.length; link++) {
    if (side === "out") add(source[link], target[link], weight[link]);
    if (side === "in" || !directed) add(target[link], source[link], weight[link]);
  }
  return linksOf(
    [...sums].map(([key, flow]) => {
      const [node, group] = [Math.floor(key / groups), key % groups];
      return side === "out"
        ? { source: node, target: group, weight: flow }
        : { source: group, target: node, weight: flow };
    }),
  );
}
