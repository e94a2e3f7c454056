import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { edges } from "./helpers.js";
import { columnsOf, csv, parquet, xlsx, zip } from "./writers.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Regions times sectors, with about one cell in five empty. Quarters add up exactly. */
const networks = fc
  .record({ regions: fc.integer({ min: 2, max: 4 }), sectors: fc.integer({ min: 2, max: 3 }), seed: fc.nat() })
  .map(({ regions, sectors, seed }) => {
    const nodes = Array.from({ length: regions * sectors }, (_, at) => ({
      region: ["North", "East", "South", "West"][Math.floor(at / sectors)],
      sector: ["farm", "mill", "shop"][at % sectors],
      code: String(10 + 3 * at),
    }));
    const draws = fc.sample(fc.integer({ min: -1000, max: 4000 }), {
      seed,
      numRuns: nodes.length ** 2,
      unbiased: true,
    });
    const cells = nodes.map((_, row) =>
      nodes.map((_, column) => Math.max(row === column ? 1 : 0, draws[row * nodes.length + column]) / 4),
    );
    return { nodes, cells };
  });

const code = (node) => node.code;
const twoPart = ({ region, sector }) => `${region}_${sector}`;
const pairs = ({ nodes, cells }, row) => nodes.flatMap((from, i) => nodes.map((to, j) => row(from, to, cells[i][j])));
const matrix = ({ nodes, cells }, down = code, across = code) => [
  ["", ...nodes.map(across)],
  ...nodes.map((node, at) => [down(node), ...cells[at]]),
];
const list = (network, row = (from, to, value) => [from.code, to.code, value]) => [
  ["source", "target", "value"],
  ...pairs(network, row),
];

function wholeTable({ nodes, cells }) {
  const uses = cells.map((row, at) => [...row, sum(row), 100 + at, -3 - at, sum(row) + 97]);
  const subtotal = uses[0].map((_, column) => sum(uses.map((row) => row[column])));
  const rows = [...uses, subtotal, nodes.map((_, at) => 50 + at), nodes.map((_, at) => at - 2)];
  const names = nodes.map(({ region, sector }) => `${sector} ${region}`);
  const [down, across] = [
    [...names, "Total", "Wages", "Subsidies"],
    [...names, "Total", "Exports", "Changes in inventories", "Total use"],
  ];
  const padded = (row) => across.map((_, at) => row[at] ?? "");
  return [
    ["", "", ...across],
    ["", "", ...across.map((_, at) => at + 1)],
    ...rows.map((row, at) => [at + 1, down[at], ...padded(row)]),
  ];
}

function nested({ nodes, cells }) {
  const areas = ["Country", ...new Set(nodes.map(({ region }) => region)), ...nodes.map(code)];
  const within = (area, node) => ["Country", node.region, node.code].includes(area);
  const flow = (from, to) =>
    sum(pairs({ nodes, cells }, (a, b, value) => (within(from, a) && within(to, b) ? value : 0)));
  return [["source", "target", "value"], ...areas.flatMap((from) => areas.map((to) => [from, to, flow(from, to)]))];
}

const doubled = ({ nodes, cells }) => ({ nodes, cells: cells.map((row) => row.map((value) => 2 * value)) });
const byPlace = (_, at) => String(at + 1);

/** Each form gives rows of cells, the options that read them, and the id that a node then has. */
const FORMS = {
  list: (network) => [list(network)],
  matrix: (network) => [matrix(network)],
  "a list with 1.0 for 1": (network) => [
    list(network, (a, b, value) => [`${a.code}.0`, b.code, value]),
    { joinLabels: true },
  ],
  "a matrix with prefixes": (network) => [
    matrix(
      network,
      (node) => `TTL_${node.code}`,
      (node) => `D${node.code}`,
    ),
    { joinLabels: true },
  ],
  "a matrix with capitals on top": (network) => [
    matrix(network, twoPart, (node) => twoPart(node).toUpperCase()),
    { joinLabels: true },
    twoPart,
  ],
  "a matrix without labels": ({ cells }) => [cells, { layout: "matrix", headerRow: 0 }, byPlace],
  "a whole input-output table": (network) => [wholeTable(network), {}, byPlace],
  "a list with nested totals": (network) => [nested(network)],
  "two label rows, merged": ({ nodes, cells }) => {
    const region = (node) => (node.sector === "farm" ? node.region : "");
    const header = [region, (node) => node.sector].map((label) => ["", "", ...nodes.map(label)]);
    return [[...header, ...nodes.map((node, at) => [region(node), node.sector, ...cells[at]])], {}, twoPart];
  },
  "two columns per end": (network) => [
    [
      ["r1", "s1", "r2", "s2", "value"],
      ...pairs(network, (a, b, value) => [a.region, a.sector, b.region, b.sector, value]),
    ],
    { sourceColumn: "r1+s1", targetColumn: "r2+s2" },
    twoPart,
  ],
  "SDMX with flags": (network) => [
    [
      ["freq", "unit", "prod_na", "induse", "OBS_VALUE"],
      ...["EUR", "NAC"].flatMap((unit) =>
        pairs(network, (a, b, value) => ["A", unit, a.code, b.code, `${unit === "EUR" ? value : 7} p`]),
      ),
    ],
    { where: ["unit=EUR"] },
  ],
  "the second of two tables": (network) => [
    [["Imports"], ...matrix(doubled(network)), [], ["Domestic"], ...matrix(network)],
    { range: `${network.nodes.length + 3}:` },
  ],
};

const CONTAINERS = {
  csv,
  "csv with decimal commas": (rows) =>
    csv(
      rows.map((cells) => cells.map((cell) => String(cell).replace(/\.(25|5|75)\b/, ",$1"))),
      ";",
    ),
  gzip: (rows) => gzipSync(csv(rows, "\t")),
  zip: (rows) => zip({ "table.csv": csv(rows) }),
  xlsx: (rows) => xlsx({ Notes: [["Read me"]], Table: rows }),
};

async function check({ nodes, cells }, content, options = {}, idOf = code) {
  const { rows } = await edges(content, { directed: true, ...options });
  const expected = cells.flatMap((row, i) => row.map((value, j) => [idOf(nodes[i], i), idOf(nodes[j], j), value]));
  const flows = (all) =>
    all
      .filter(([, , value]) => value > 0)
      .map(String)
      .sort();
  expect(flows(rows)).toEqual(flows(expected));
}

it.each(Object.keys(FORMS))("a random network comes back from %s, in any kind of file", (form) =>
  fc.assert(
    fc.asyncProperty(networks, fc.constantFrom(...Object.keys(CONTAINERS)), (network, container) => {
      const [rows, options, idOf] = FORMS[form](network);
      return check(network, CONTAINERS[container](rows), options, idOf);
    }),
    { seed: 11, numRuns: 25 },
  ),
);

it.each(
  Object.entries({
    "Eurostat's TSV": (network) => [
      csv(
        [
          ["freq,partner,geo\\TIME_PERIOD", "2020 "],
          ...pairs(network, (a, b, value) => [`A,${a.code},${b.code}`, `${value} e`]),
        ],
        "\t",
      ),
      { sourceColumn: "partner", targetColumn: "geo", valueColumn: "2020" },
    ],
    "joined Parquet files": (network) => {
      const [header, ...rows] = list(network);
      return [Buffer.concat([rows.slice(0, 5), rows.slice(5)].map((part) => parquet(columnsOf([header, ...part]))))];
    },
    "pandas' Parquet": (network) => {
      const [index, ...columns] = columnsOf(matrix(network));
      return [parquet([...columns, { ...index, name: "__index_level_0__" }])];
    },
  }),
)("a random network comes back from %s", (_, write) =>
  fc.assert(
    fc.asyncProperty(networks, (network) => check(network, ...write(network))),
    { seed: 11, numRuns: 15 },
  ),
);
