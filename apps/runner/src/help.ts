/** What the top of `regrain --help` says. */
export const INTRODUCTION: string = `Recover a fine-grained network from node totals and a coarse table of flows.

The main job:
  regrain reconstruct --nodes FILE --coarse FILE \\
      --directed --model balanced --out DIR

  --nodes FILE      each node's totals: id, group, strength_out, strength_in
  --coarse FILE     the flows between groups: source, target, value
  --directed        keep the direction of flows
  --model balanced  the recommended model; the default is wmsm, the paper's
  --out DIR         where the model, its tables and a report go`;

/** The flags that most calls of a command need. Its help lists them first, in this order. */
export const MAIN_FLAGS: Readonly<Record<string, readonly string[]>> = {
  reconstruct: ["--nodes", "--coarse", "--directed", "--model", "--samples", "--out"],
  benchmark: ["--edges", "--nodes", "--aggregate", "--directed", "--model", "--out"],
  coarsen: ["--edges", "--nodes", "--aggregate", "--directed", "--out"],
  sample: ["--samples", "--seed", "--out", "--format"],
  query: ["--node", "--top", "--pairs", "--out"],
  stress: ["--analysis", "--nodes", "--shock", "--samples", "--out"],
  run: ["--out", "--schema"],
  worker: ["--queue", "--plugin", "--workers"],
  inspect: ["--directed", "--split", "--json"],
};

export const READING_NOTE: string = `
Reading files:
  Formats and columns are detected. To choose a sheet, columns or rows, add the
  reading flags that \`regrain inspect --help\` lists.`;

const SPEC_NOTE = "A SPEC is name, name:value or name:key=value,key=value.";

/** What follows the flags in each command's help. */
export const EXAMPLES: Readonly<Record<string, string>> = {
  regrain: `
Examples:
  regrain reconstruct --nodes firms.csv --coarse sectors.csv --directed --model balanced --out result
  regrain query result/model.json --node F1042
  regrain stress result/model.json --nodes firms.csv --analysis esri --out risk
  regrain benchmark --edges trade.csv --distances km.csv --aggregate ultrametric:800

Exit status: 0 if all went well, 2 for a fault in the call or its input, 1 otherwise.`,

  reconstruct: `
The model balanced needs --coarse, and uses all else that you know. The node table may have lat and lon, and
degree (or degree_out, degree_in) for some nodes. ${SPEC_NOTE}

Examples:
  regrain reconstruct --nodes firms.csv --coarse sectors.csv --directed --model balanced --samples 100 --out result
  regrain reconstruct --nodes firms.csv --coarse sectors.csv --directed --model balanced --known survey.csv
  regrain reconstruct --nodes banks.csv --links 5200 --directed --model cremb --json`,

  benchmark: `
${SPEC_NOTE}

Examples:
  regrain benchmark --edges use.csv --aggregate prefix:2 --self-loops --out result
  regrain benchmark --edges flights.csv --nodes airports.csv --aggregate column:state --model balanced wmsm
  regrain benchmark --edges trade.csv --split year --distances km.csv \\
      --aggregate ultrametric:400 ultrametric:800 --metric local-profiles --out result`,

  coarsen: `
Rehearse on a network that you know, such as last year's. ${SPEC_NOTE}

Example:
  regrain coarsen --edges payments.csv --nodes firms.csv --aggregate sbi:2,column=sbi --directed --out rehearsal`,

  sample: `
Example:
  regrain sample result/model.json --samples 1000 --seed 7 --out networks`,

  query: `
Examples:
  regrain query result/model.json --node F1042 --top 5
  regrain query result/model.json --pairs pairs.csv --json`,

  stress: `
Give a saved model or --edges, whose direction and loops are kept. ${SPEC_NOTE}

Each analysis reads a flow its own way; add reverse=true to its SPEC if yours run the other way.
  debtrank   the source has lent to the target   needs equity, size
  clearing   the source owes the target          needs external_assets, external_liabilities
  esri       the source supplies the target      should have costs, revenue
  leontief   the source supplies the target      needs output

Examples:
  regrain stress result/model.json --nodes firms.csv --analysis esri --out risk
  regrain stress --edges loans.csv --nodes banks.csv --analysis debtrank debtrank:cascade=true
  regrain stress result/model.json --nodes banks.csv --analysis clearing --shock shock.csv --out risk`,

  run: `
Paths in the file are relative to it. Flags override the file.

Example file:
  edges: trade.csv
  split: year
  distances: km.csv
  aggregations: ["ultrametric:400", "ultrametric:800"]
  models: [wmsm, cremb]
  out: result`,

  worker: `
Start it with every plugin that the runs use. It needs the package @regrain/queue.

Example:
  regrain worker --queue redis://HOST:6379 --plugin ./my-model.mjs`,

  "new-plugin": `
The folder must be new or empty. The package and its model are named after it.

Examples:
  regrain new-plugin my-model && cd my-model && npm install && npm test
  regrain new-plugin my-model --typescript`,

  inspect: `
Try the reading flags here, and then give the same ones to any command that reads the file.

Examples:
  regrain inspect io.xlsx --directed --sheet 2021
  regrain inspect jobs.csv --source-column home --target-column work --where year=2022`,

  plugins: `
Example:
  regrain plugins --plugin ./my-model.mjs`,
};
