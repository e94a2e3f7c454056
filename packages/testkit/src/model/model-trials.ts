import { type ColumnNeeds, type Need, type NodeColumns, type Resolved, randomStream } from "@regrain/core";
import type { Context } from "../check.js";
import { asDistanceTable, madeUpPlaces, withDecay } from "../places.js";
import { groupsOf, makeTrials, type Trial, trialOf } from "../trials.js";
import { SCRAPS, type Scrap, scrapsOf } from "./scraps.js";

const USUAL: readonly Need[] = ["partition", "coarseLinks", "coarseFlows", "links", "places"];

/**
 * The trials of `makeTrials` in their order, each with what this model cannot do without. Then come the small networks
 * with each scrap that it would take, with all of them at once, and without a link count that it can spare.
 */
export function modelTrials({ contribution, options }: Resolved<"model">, context: Context): Trial[] {
  const demands = (available: readonly Need[]): Need[] => [
    ...contribution.needs,
    ...(contribution.alsoNeeds?.(options, available) ?? []),
  ];
  const uses = contribution.uses?.(options) ?? [];
  const [demanded, taken] = [demands(USUAL), [...demands([...USUAL, ...SCRAPS]), ...uses]];
  const columns = contribution.columns?.(options);
  const necessary = SCRAPS.filter((scrap) => demanded.includes(scrap));
  const optional = SCRAPS.filter((scrap) => taken.includes(scrap) && !demanded.includes(scrap));

  const trials = makeTrials(context).map((plain, number) => {
    const trial = withScraps(taken.includes("places") ? located(plain, number === 0, context) : plain, necessary);
    return columns ? { ...trial, known: { ...trial.known, columns: madeUpColumns(columns, trial, context) } } : trial;
  });
  const small = trials.slice(0, trials.length / 2);
  const sparesCount = uses.includes("links") && !demanded.includes("links");
  const surveyed = small.flatMap((trial) => optional.map((scrap) => withScraps(trial, [scrap])));
  // With all scraps, hardly a network but the true one has so few links, so the count is not asked of the samples too.
  const informed =
    optional.length > 1 ? small.map((trial) => withScraps(sparesCount ? withoutCount(trial) : trial, optional)) : [];
  return [...trials, ...surveyed, ...informed, ...(sparesCount ? small.map(withoutCount) : [])];
}

function located({ network }: Trial, asTable: boolean, { seed }: Context): Trial {
  const coordinates = madeUpPlaces(groupsOf(network), randomStream(seed, "places", network.size));
  const trial = trialOf(withDecay(network, coordinates));
  const places = asTable ? asDistanceTable(coordinates, network.size) : coordinates;
  return {
    ...trial,
    label: `${trial.label}${asTable ? ", with a distance table" : ""}`,
    known: { ...trial.known, places },
  };
}

function withScraps(trial: Trial, scraps: readonly Scrap[]): Trial {
  if (scraps.length === 0) return trial;
  const all = scrapsOf(trial);
  const known = { ...trial.known, ...Object.fromEntries(scraps.map((scrap) => [scrap, all[scrap]])) };
  return { ...trial, known, label: `${trial.label}, given ${scraps.join(", ")}` };
}

function withoutCount(trial: Trial): Trial {
  return { ...trial, known: { ...trial.known, links: undefined }, label: `${trial.label}, without its link count` };
}

/** Numbers lie between 0.1 and 1, which suits shares and sizes alike. An optional column has gaps. */
function madeUpColumns(needs: ColumnNeeds, { network }: Trial, { seed, options }: Context): NodeColumns {
  const own = options.columns?.(network) ?? {};
  const numbers: Record<string, Float64Array> = {};
  const texts: Record<string, string[]> = {};
  for (const [name, { type, optional }] of Object.entries(needs)) {
    const random = randomStream(seed, "column", name);
    const cells = network.ids.map((_, node) => (optional && node % 5 === 4 ? Number.NaN : 0.1 + 0.9 * random()));
    if (type === "text")
      texts[name] = Array.from(own[name] ?? cells.map((cell) => "abc"[Math.floor(3 * cell)] ?? ""), String);
    else numbers[name] = Float64Array.from(own[name] ?? cells, Number);
  }
  return { numbers, texts };
}
