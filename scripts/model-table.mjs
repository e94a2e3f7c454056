// Runs every model on the corpus, and writes the tables, the figure and the CSV files of docs/models.md.
// With --check it writes nothing, and fails if they are stale.
import { loadCorpus } from "./lib/corpus.mjs";
import { Generated } from "./lib/generated.mjs";
import { keepRecords } from "./lib/records.mjs";
import { raceFigure } from "./models/figure.mjs";
import { measureCases, measureCorpus } from "./models/measure.mjs";
import { lossTable, medianTable, paperStatement } from "./models/tables.mjs";

/** The Brier score of a sparse network starts with three zeros. */
const DECIMALS = 5;

const generated = new Generated();
/** @type {(file: string, records: object[]) => import("./models/measure.mjs").Row[]} */
const keep = (file, records) => keepRecords(generated, file, records, DECIMALS);
const networks = await loadCorpus();
keep(
  "docs/data/corpus.csv",
  networks.map(({ name, content, publisher }) => ({ network: name, content, publisher })),
);
const corpus = keep("docs/data/models-corpus.csv", await measureCorpus(networks));
const cases = keep("docs/data/models-cases.csv", await measureCases());

generated.file("docs/figures/models.svg", raceFigure(corpus));
generated.sections("docs/models.md", {
  "model-table": medianTable(corpus),
  losses: lossTable(corpus),
  paper: paperStatement(corpus, cases),
});
generated.finish();
