import { LOG_NORMAL, PARETO, TRADE } from "../inputs.js";
import { type Measurement, REGRAIN } from "../measurement.js";
import { DIRECT, LARGEST_QUADRATIC, PEERS } from "../parts/peers.js";
import { PLAIN, SIMD } from "../parts/vectors.js";
import { SIZES, TRADE_SIZE } from "../schedule.js";
import { ABSENT, duration, type Lookup, lookupIn, rounded, sizeName, table } from "./format.js";
import { stressSection } from "./stress.js";
import { targetTable } from "./targets.js";

const STEPS = [
  "fit",
  "degrees",
  "sample",
  "scores",
  "top pairs",
  "clustering",
  "single linkage",
  "read edges",
  "write edges",
];
const COMMANDS = ["reconstruct --top 0", "reconstruct", "sample --samples 1", "benchmark --json"];
/** Ten times the nodes and links should cost no more than this. */
const GROWTH_LIMIT = 12;

/** The Markdown of each generated part of the page. */
export function sectionsOf(measurements: readonly Measurement[]): Record<string, string> {
  const find = lookupIn(measurements);
  const worstError = (some: readonly Measurement[]): string =>
    some.length > 0 ? Math.max(...some.map(({ error = 0 }) => error)).toExponential(0) : ABSENT;
  const models = measurements.filter(({ work }) => work === "grouped fit").map(({ tool }) => tool);
  return {
    targets: targetTable(find),
    peers: peerTable(find, measurements),
    steps: stepTable(find),
    stress: stressSection(find),
    commands: table(
      ["Command", ...SIZES.map(sizeName), "Growth in time", "in memory"],
      COMMANDS.map((work) => {
        const row = SIZES.map((size) => find(work, size));
        const cells = row.map((found) =>
          found ? `${duration(found.seconds)}, ${rounded(found.megabytes ?? Number.NaN)} MB` : ABSENT,
        );
        return [
          `\`${work}\``,
          ...cells,
          growth(row.map((found) => found?.seconds)),
          growth(row.map((found) => found?.megabytes)),
        ];
      }),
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

/** The largest factor from one size to the next, in bold where it passes the limit. */
function growth(values: readonly (number | undefined)[]): string {
  const factors = values
    .slice(1)
    .map((value, at) => (value ?? Number.NaN) / (values[at] ?? Number.NaN))
    .filter((factor) => factor > 0);
  if (factors.length === 0) return ABSENT;
  const worst = Math.max(...factors);
  return worst > GROWTH_LIMIT ? `**${rounded(worst, 3)}**` : rounded(worst, 3);
}

function stepTable(find: Lookup): string {
  const rows = STEPS.flatMap((work) =>
    [LOG_NORMAL, PARETO].flatMap((input) => {
      const times = SIZES.map((size) => find(work, size, REGRAIN, input)?.seconds);
      const trade = input === LOG_NORMAL ? duration(find(work, TRADE_SIZE, REGRAIN, TRADE)?.seconds) : "";
      return times.some(Boolean)
        ? [[input === PARETO ? `${work}, Pareto` : work, trade, ...times.map(duration), growth(times)]]
        : [];
    }),
  );
  return table(["Step", "Trade", ...SIZES.map(sizeName), "Growth"], rows);
}

function peerTable(find: Lookup, measurements: readonly Measurement[]): string {
  const sizes = [
    ...new Set(
      measurements
        .filter(({ work, size }) => work === "directed fit" && size <= LARGEST_QUADRATIC)
        .map(({ size }) => size),
    ),
  ];
  const rows = ["fit", "degrees", "sample"].flatMap((step) =>
    [REGRAIN, DIRECT, ...PEERS].flatMap((tool) => {
      const times = sizes.map((size) => find(`directed ${step}`, size, tool)?.seconds);
      return times.some(Boolean) ? [[step, tool, ...times.map(duration)]] : [];
    }),
  );
  return table(["Step", "Tool", ...sizes.map((size) => size.toLocaleString("en-US"))], rows, 2);
}
