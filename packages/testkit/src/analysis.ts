import {
  type AnalysisInput,
  attempt,
  buildNetwork,
  type ColumnNeeds,
  type NamedNetwork,
  type NodeColumns,
  type PreparedAnalysis,
  type Resolved,
  randomStream,
} from "@regrain/core";
import { accepted, type Checks, type Context, onEach } from "./check.js";
import { expectAllClose, expectRepeats, expectThat, inputsKept, TOLERANCE } from "./expect.js";
import { shuffled } from "./shuffle.js";
import { makeTrials } from "./trials.js";

/** Iterations that run in another order stop at slightly different places. */
const REORDERED = { relative: TOLERANCE.target, absolute: 1e-8 };
const CURE = "Give it inputs that it takes, in the options `columns` and `tables`.";

interface Case {
  readonly label: string;
  readonly input: AnalysisInput;
  readonly shock: Float64Array;
}

interface Answer {
  readonly values: Float64Array;
  readonly losses?: Float64Array;
  readonly total?: number;
}

export function analysisChecks({ contribution, options }: Resolved<"analysis">, context: Context): Checks {
  const cases = (): Case[] =>
    makeTrials({
      ...context,
      options: { conventions: [false, true].map((selfLoops) => ({ directed: true, selfLoops })) },
    }).map(({ label, network }) => ({ label, ...inputFor(network, contribution.columns?.(options) ?? {}, context) }));
  const everyNode = ({ ids }: AnalysisInput): Int32Array => Int32Array.from(ids.keys());
  const prepare = (input: AnalysisInput): PreparedAnalysis => accepted(contribution.prepare(input, options), CURE);
  const answer = ({ input, shock }: Omit<Case, "label">, prepared = prepare(input)): Answer => {
    const values = accepted(
      attempt(() => Float64Array.from(prepared.values(everyNode(input)))),
      CURE,
    );
    const outcome = accepted(
      attempt(() => prepared.shock?.(shock)),
      CURE,
    );
    return { values, losses: outcome && Float64Array.from(outcome.losses), total: outcome?.total };
  };
  return {
    outputs: () =>
      onEach(cases(), (one) => {
        const { values, losses, total } = answer(one);
        const isFull = (found: Float64Array): boolean =>
          found.length === one.input.ids.length && found.every(Number.isFinite);
        expectThat(isFull(values), "values() must give one finite number for each node asked for.");
        expectThat(
          !losses || (isFull(losses) && Number.isFinite(total)),
          "shock() must give a finite total, and a finite loss for each node.",
        );
      }),
    alone: () =>
      onEach(cases(), (one) => {
        const prepared = prepare(one.input);
        const { values } = answer(one, prepared);
        const singly = values
          .toReversed()
          .map((_, at) => prepared.values(Int32Array.of(values.length - 1 - at))[0])
          .reverse();
        expectAllClose((node) => `Asked for alone, the value of node ${node}`, singly, values, TOLERANCE.sums);
      }),
    order: () =>
      onEach(cases(), (one) => {
        const oldOf = shuffled(one.input.ids.length, randomStream(context.seed, "order"));
        const [before, after] = [answer(one), answer(renumbered(one, oldOf))];
        for (const key of ["values", "losses"] as const) {
          const expected = before[key]?.map((_, node, all) => all[oldOf[node]]);
          const what = (node: number): string => `With the nodes renumbered, ${key}[${node}]`;
          expectAllClose(what, after[key] ?? [], expected ?? [], REORDERED.relative, REORDERED.absolute);
        }
      }),
    repeats: () => onEach(cases(), (one) => expectRepeats(() => answer(one))),
    "inputs-kept": () => onEach(cases(), (one) => inputsKept(one, () => answer(one))()),
  };
}

/** A made-up amount is between one and two times all that flows through the node, and a made-up text is its group. */
function inputFor(network: NamedNetwork, needs: ColumnNeeds, { seed, options }: Context): Omit<Case, "label"> {
  const { ids, strength } = network;
  const random = randomStream(seed, "columns");
  const own = options.columns?.(network) ?? {};
  const columns = { numbers: {} as Record<string, Float64Array>, texts: {} as Record<string, string[]> };
  for (const [name, { type }] of Object.entries(needs)) {
    if (type === "text") columns.texts[name] = Array.from(own[name] ?? ids.map((id) => id.slice(-1)), String);
    else
      columns.numbers[name] = Float64Array.from(
        own[name] ?? ids.map((_, node) => (1 + random()) * (strength.out[node] + strength.in[node])),
        Number,
      );
  }
  const shock = Float64Array.from(ids, (_, node) => (node % 3 === 0 ? random() : 0));
  return { input: { network, ids, columns, tables: options.tables ?? {}, warn: (): void => {} }, shock };
}

/** Node i becomes what node `oldOf[i]` was. */
function renumbered({ input, shock }: Case, oldOf: readonly number[]): Omit<Case, "label"> {
  const { network, ids, columns } = input;
  // Networks are numbered in the order of their ids.
  const sortKeys = ids.map((_, old) => String(oldOf.indexOf(old)).padStart(6, "0"));
  const texts = (column: readonly string[]): string[] => oldOf.map((old) => column[old]);
  const numbers = (column: Float64Array): Float64Array => Float64Array.from(oldOf, (old) => column[old]);
  const each = <T>(all: Readonly<Record<string, T>>, move: (column: T) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(all).map(([name, column]) => [name, move(column)]));
  const moved: NodeColumns = { numbers: each(columns.numbers, numbers), texts: each(columns.texts, texts) };
  return {
    input: { ...input, network: buildNetwork({ ...network, ids: sortKeys }, network), ids: texts(ids), columns: moved },
    shock: numbers(shock),
  };
}
