import {
  buildNetwork,
  type Draw,
  type Ensemble,
  type Links,
  type NamedNetwork,
  type Profiles,
  pairEnsemble,
  type Random,
  type Resolved,
  randomStream,
  type Scores,
} from "@regrain/core";
import { type Checks, type Context, onEach, Verdict } from "./check.js";
import { expectAllClose, expectClose, expectRepeats, expectThat, inputsKept, TOLERANCE } from "./expect.js";
import { referenceModel } from "./reference-ensemble.js";
import { shuffled } from "./shuffle.js";
import { groupsOf, makeTrials } from "./trials.js";

interface Evaluation {
  readonly scores: Scores;
  readonly profiles: Profiles;
  readonly usedRandom: boolean;
}

interface Scored {
  readonly ensemble: Ensemble;
  readonly draw: Draw;
}

/** A score near 0 is often a difference of numbers near 1. */
const FLOOR = 1e-9;

export function metricChecks({ contribution, options }: Resolved<"metric">, context: Context): Checks {
  const trials = makeTrials(context);
  const declared = contribution.scores ?? {};
  const evaluate = (truth: NamedNetwork, { ensemble, draw } = roughModel(truth)): Evaluation => {
    const stream = randomStream(context.seed, "metric");
    let usedRandom = false;
    const random = (): number => {
      usedRandom = true;
      return stream();
    };
    const input = { truth, ensemble, random, ids: truth.ids, partition: groupsOf(truth), sampler: (): Draw => draw };
    const { scores = {}, profiles } = contribution.evaluate({ ...input, warn: () => {} }, options);
    const columns = Object.entries({ ...profiles, ...contribution.statistic?.(ensemble.layer, options)(truth) });
    const copies = columns.map(([name, column]) => [name, Float64Array.from(column)]);
    return { scores: { ...scores }, profiles: Object.fromEntries(copies), usedRandom };
  };
  const onNetworks = (check: (truth: NamedNetwork) => void) => (): void =>
    onEach(trials, ({ network }) => check(network));

  const checkOutputs = (truth: NamedNetwork): void => {
    const { scores, profiles } = evaluate(truth);
    expectThat(Object.keys({ ...scores, ...profiles }).length > 0, "it gave no score and no profile.");
    for (const [name, value] of Object.entries(scores)) {
      expectThat(Object.hasOwn(declared, name), `it gave the score ${name}, which its \`scores\` do not declare.`);
      expectThat(value === null || Number.isFinite(value), `its score ${name} is ${value}; null means undefined.`);
    }
    for (const [name, column] of Object.entries(profiles)) {
      expectThat(column.length === truth.size, `its profile ${name} does not have one value per node.`);
    }
  };

  const checkOrder = (truth: NamedNetwork): void => {
    const random = randomStream(context.seed, "order");
    const statistic = contribution.statistic?.(truth, options);
    const before = evaluate(truth);
    // Twice, because it may reuse its arrays, and must then clear them.
    for (let run = 0; run < 2; run++) {
      for (const [name, column] of Object.entries(
        statistic?.(shuffledLinks(truth, shuffled(truth.weight.length, random))) ?? {},
      )) {
        const what = (node: number): string => `with the links shuffled, ${name} of node ${node}`;
        expectAllClose(what, column, before.profiles[name], TOLERANCE.sums, FLOOR);
      }
    }
    if (before.usedRandom) throw new Verdict("unclaimed", "it draws random numbers, so node order may matter.");
    const place = shuffled(truth.size, random);
    // A network is numbered in the order of its ids, so it is built on stand-ins and then gets its own back.
    const moved = buildNetwork({ ...truth, ids: place.map((at) => String(at).padStart(6, "0")) }, truth);
    const after = evaluate({ ...moved, ids: moved.ids.map((_, at) => truth.ids[place.indexOf(at)]) });
    for (const [name, value] of Object.entries(before.scores)) {
      const found = after.scores[name] ?? Number.NaN;
      expectClose(`with the nodes renumbered, ${name}`, found, value ?? Number.NaN, TOLERANCE.sums, FLOOR);
    }
    for (const [name, column] of Object.entries(before.profiles)) {
      const found = place.map((at) => after.profiles[name][at]);
      expectAllClose(
        (node) => `with the nodes renumbered, ${name} of node ${node}`,
        found,
        column,
        TOLERANCE.sums,
        FLOOR,
      );
    }
  };

  const checkDirection = (): void => {
    const ranked = Object.keys(declared).filter((name) => declared[name].better);
    if (ranked.length === 0) throw new Verdict("unclaimed", "No score says which way is better.");
    const compared = new Set<string>();
    onNetworks((truth) => {
      const [best, rough] = [evaluate(truth, certainty(truth)).scores, evaluate(truth).scores];
      for (const name of ranked) {
        const [own, other, { better }] = [best[name], rough[name], declared[name]];
        if (typeof own !== "number" || typeof other !== "number") continue;
        compared.add(name);
        expectThat(
          (better === "higher" ? own - other : other - own) >= -FLOOR,
          `${name} is said to be better when ${better}, but the truth itself gets ${own} and a rough model ${other}.`,
        );
      }
    })();
    const unseen = ranked.filter((name) => !compared.has(name));
    if (unseen.length > 0) throw new Verdict("blocked", `It gave no value to compare for ${unseen.join(", ")}.`);
  };

  return {
    outputs: onNetworks(checkOutputs),
    order: onNetworks(checkOrder),
    direction: checkDirection,
    repeats: onNetworks((truth) => expectRepeats(() => evaluate(truth))),
    "inputs-kept": inputsKept(trials, onNetworks(evaluate)),
  };
}

function shuffledLinks({ source, target, weight }: Links, rows: readonly number[]): Links {
  return {
    source: Int32Array.from(rows, (row) => source[row]),
    target: Int32Array.from(rows, (row) => target[row]),
    weight: Float64Array.from(rows, (row) => weight[row]),
  };
}

function roughModel(truth: NamedNetwork): Scored {
  return scored(referenceModel(truth).ensemble, (random) => -Math.log(random()));
}

/** Its samples have independent links, each with its mean weight times `scatter`. */
function scored(ensemble: Ensemble, scatter: (random: Random) => number): Scored {
  const draw: Draw = (random, emit) =>
    ensemble.drawLinks(random, (source, target, { weight, probability }) =>
      emit(source, target, (scatter(random) * weight) / probability),
    );
  return { ensemble, draw };
}

/** The model that holds the truth alone. */
function certainty(truth: NamedNetwork): Scored {
  const flows = new Float64Array(truth.size ** 2);
  for (const [link, flow] of truth.weight.entries()) flows[truth.source[link] * truth.size + truth.target[link]] = flow;
  const weight = (source: number, target: number): number => flows[source * truth.size + target];
  return scored(
    pairEnsemble(truth, { weight, probability: (source, target) => Math.sign(weight(source, target)) }),
    () => 1,
  );
}
