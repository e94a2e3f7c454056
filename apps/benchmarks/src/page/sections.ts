import { LOG_NORMAL, PARETO, TRADE } from "../inputs.js";
import { type Measurement, REGRAIN } from "../measurement.js";
import { DIRECT, LARGEST_QUADRATIC, PEERS } from "../parts/peers.js";
import { PLAIN, SIMD } from "../parts/vectors.js";
import { COMMANDS, SIZES, STEPS, TRADE_SIZE } from "../schedule.js";
import { ABSENT, cost, duration, type Lookup, lookupIn, rounded, sizeName, sizesOf, table } from "./format.js";
import { nationalSections } from "./national.js";
import { nationalTargets } from "./national-targets.js";
import { oneShockSection, stressSection } from "./stress.js";
import { targetTable } from "./targets.js";

type GeneralSection =
  | "targets"
  | "nationalTargets"
  | "peers"
  | "steps"
  | "stress"
  | "oneShock"
  | "commands"
  | "models"
  | "vectors"
  | "agreement";
export type SectionName = GeneralSection | keyof ReturnType<typeof nationalSections>;

/** The Markdown of each table. The page holds some of them; scorecards are only printed. */
export function sectionsOf(measurements: readonly Measurement[]): Record<SectionName, string> {
  const find = lookupIn(measurements);
  const worstError = (some: readonly Measurement[]): string =>
    some.length > 0 ? Math.max(...some.map(({ error = 0 }) => error)).toExponential(0) : ABSENT;
  const models = measurements.filter(({ work }) => work === "grouped fit").map(({ tool }) => tool);
  return {
    ...nationalSections(find, measurements),
    nationalTargets: nationalTargets(find, measurements),
    targets: targetTable(find),
    peers: peerTable(find, measurements),
    steps: stepTable(find),
    stress: stressSection(find),
    oneShock: oneShockSection(find),
    commands: table(
      ["Command", ...SIZES.map(sizeName)],
      COMMANDS.map((work) => [`\`${work}\``, ...SIZES.map((size) => cost(find(work, size)))]),
    ),
    models: table(
      ["Model", "Fit", "Degrees", "Sample"],
      models.map((model) => [
        `\`${model}\``,
        ...["fit", "degrees", "sample"].map((step) => duration(find(`grouped ${step}`, 1e6, model)?.seconds)),
      ]),
    ),
    vectors: table(
      ["Loop", "Nodes", "Plain", "SIMD", "Gain"],
      measurements
        .filter(({ tool }) => tool === SIMD)
        .map(({ work, size, input, seconds }) => {
          const plain = find(work, size, PLAIN, input)?.seconds ?? Number.NaN;
          return [work, sizeName(size), duration(plain), duration(seconds), rounded(plain / seconds)];
        }),
    ),
    agreement: table(
      ["Compared", "Largest relative difference"],
      [
        [
          "Degrees against the direct sum, at every size",
          worstError(measurements.filter(({ work }) => work === "degrees")),
        ],
        ...PEERS.map((peer) => [
          `δ and degrees against ${peer}`,
          worstError(measurements.filter(({ tool }) => tool === peer)),
        ]),
      ],
    ),
  };
}

function stepTable(find: Lookup): string {
  const rows = STEPS.flatMap((work) =>
    [LOG_NORMAL, PARETO].flatMap((input) => {
      const times = SIZES.map((size) => find(work, size, REGRAIN, input)?.seconds);
      const trade = input === LOG_NORMAL ? duration(find(work, TRADE_SIZE, REGRAIN, TRADE)?.seconds) : "";
      return times.some(Boolean) ? [[input === PARETO ? `${work}, Pareto` : work, trade, ...times.map(duration)]] : [];
    }),
  );
  return table(["Step", "Trade", ...SIZES.map(sizeName)], rows);
}

function peerTable(find: Lookup, measurements: readonly Measurement[]): string {
  const sizes = sizesOf(measurements, "directed fit").filter((size) => size <= LARGEST_QUADRATIC);
  const rows = ["fit", "degrees", "sample"].flatMap((step) =>
    [REGRAIN, DIRECT, ...PEERS].flatMap((tool) => {
      const times = sizes.map((size) => find(`directed ${step}`, size, tool)?.seconds);
      return times.some(Boolean) ? [[step, tool, ...times.map(duration)]] : [];
    }),
  );
  return table(["Step", "Tool", ...sizes.map((size) => size.toLocaleString("en-US"))], rows, 2);
}
