import type { Layer } from "../data/layer.js";
import type { Links, Pairs } from "../data/tables.js";
import { RegrainError, type Warning } from "../result.js";
import { formatNumber, nameSome } from "../text.js";
import { describeGaps } from "./causes.js";
import { honourClaims } from "./claims.js";
import { type Filling, fillCells } from "./fill-cells.js";
import { type GroupTotal, groupTotals, type Side, TOTALS_TOLERANCE, tableUnit } from "./gaps.js";
import { describeOverfilled, overfilledGroups } from "./overfilled.js";
import { fitNodesToTable, fitTableToNodes, type Reconciliation, reconciliationOf, type Trust } from "./reconcile.js";
import { shareOut } from "./share-out.js";

/** The two sources as the user gave them, and what the model can do about their faults. */
export interface Sources extends Filling {
  readonly ids: readonly string[];
  readonly keepsTotals: boolean;
  readonly fillsCells: boolean;
}

export interface SettledSources {
  readonly layer: Layer;
  readonly flows: Links;
  readonly unknownCells?: Pairs;
  readonly reconciliation?: Reconciliation;
}

type Warn = (warning: Warning) => void;

/** An inner flow may pass its bound by no more than rounding does. */
const EXACT = 1e-9;

/** Fills the holes in the sources and makes them agree, as far as the model needs that, and says what was done. */
export function settleSources(sources: Sources, warn: Warn): SettledSources {
  const { partition, missingSide, claims, keepsTotals, trust = "table" } = sources;
  const { flows: given, unknownCells } = settleWithheld(sources, warn);
  // With one side only, the nodes can set no more than the unit of the other.
  const unit = missingSide && trust === "nodes" ? tableUnit(sources.layer, partition, given) : 1;
  const inUnit = { ...given, weight: given.weight.map((flow) => flow / unit) };
  const whole = missingSide ? shareOut(sources.layer, partition, inUnit, missingSide, claims) : sources.layer;
  if (missingSide) warn(sharedOut(missingSide));

  const totals = groupTotals(whole, partition, given).filter(({ side }) => side !== missingSide);
  const flows = trust === "nodes" ? fitTableToNodes(whole, partition, given) : given;
  const scaled = keepsTotals ? fitNodesToTable(whole, partition, flows) : whole;
  const layer =
    keepsTotals && trust === "table" && claims ? honourClaims(scaled, sources.layer, given, partition, claims) : scaled;
  const reconciles = keepsTotals || trust === "nodes";
  const gaps = describeGaps(totals, partition.names, layer.directed, () => turnedTotals(sources));
  if (gaps) warn({ code: "totals-mismatch", message: `${gaps} ${reconciles ? OUTCOMES[trust] : UNRECONCILED}` });
  checkInnerFlows({ ...sources, layer }, { flows, unknownCells }, warn);
  const reconciliation = gaps && reconciles ? reconciliationOf(totals, partition.names, trust) : undefined;
  return { layer, flows, unknownCells, reconciliation };
}

const OUTCOMES: Readonly<Record<Trust, string>> = {
  table:
    "The table was trusted: each strength became a share of its group's total there, so flows are in the table's " +
    "unit. To rescale the table instead, give --trust nodes.",
  nodes: "The nodes were trusted, and the table was rescaled to their totals.",
};
const UNRECONCILED =
  "The link count does not depend on the table's unit. To rescale the table to the nodes, give --trust nodes.";

function settleWithheld(sources: Sources, warn: Warn): { flows: Links; unknownCells?: Pairs } {
  const { partition, table } = sources;
  if (table.withheld.source.length === 0) return table;
  const namesOf = ({ source, target }: Pairs): string[] =>
    Array.from(source, (from, cell) => `${partition.names[from]} → ${partition.names[target[cell]]}`);
  const cells = namesOf(table.withheld);
  const opening = `The coarse table withholds ${formatNumber(cells.length)} of its cells: ${nameSome(cells)}.`;
  if (!sources.fillsCells) {
    const message =
      `${opening} This model takes them for zero: it puts no link or flow there, and the empty cells lower its link ` +
      "count everywhere. The model balanced takes them as unknown.";
    warn({ code: "suppressed-cells", message });
    return table;
  }
  const { flows, filled } = fillCells(sources);
  const total = formatNumber(Number(filled.weight.reduce((sum, flow) => sum + flow, 0).toPrecision(6)));
  const positive = new Set(namesOf(filled));
  const empty = cells.filter((cell) => !positive.has(cell));
  const emptied = empty.length > 0 ? ` Nothing is left for ${nameSome(empty)}, which no sample will link.` : "";
  warn({
    code: "suppressed-cells",
    message: `${opening} They were taken as unknown, and the nodes' totals leave ${total} for them, in the table's unit.${emptied}`,
  });
  return { flows, unknownCells: { source: filled.source, target: filled.target } };
}

/** The totals if the table were turned round, with its withheld cells filled that way. */
function turnedTotals(sources: Sources): GroupTotal[] {
  const { layer, partition, fillsCells } = sources;
  const turn = ({ source, target, weight }: Links): Links => ({ source: target, target: source, weight });
  const table = { flows: turn(sources.table.flows), withheld: turn(sources.table.withheld) };
  const isFilled = fillsCells && table.withheld.weight.length > 0;
  return groupTotals(layer, partition, isFilled ? fillCells({ layer, partition, table }).flows : table.flows);
}

function checkInnerFlows(
  { layer, partition, ids, keepsTotals }: Sources,
  { flows, unknownCells }: Pick<SettledSources, "flows" | "unknownCells">,
  warn: Warn,
): void {
  if (!keepsTotals && groupTotals(layer, partition, flows).some(({ table, nodes }) => table > 0 && nodes === 0)) return;
  const shares = keepsTotals ? layer : fitNodesToTable(layer, partition, flows);
  // What was filled in for a withheld cell is only a first guess, which the model corrects.
  const guessed = new Set(unknownCells?.source.filter((group, cell) => group === unknownCells.target[cell]));
  const overfilled = overfilledGroups(shares, partition, flows, keepsTotals ? EXACT : TOTALS_TOLERANCE).filter(
    ({ group }) => !guessed.has(group),
  );
  if (overfilled.length === 0) return;
  const message = describeOverfilled(overfilled, ids, partition.names);
  if (keepsTotals) throw new RegrainError("impossible-totals", message);
  warn({
    code: "impossible-totals",
    message: `${message} As it is, expected strengths can be far from the given ones.`,
  });
}

function sharedOut(side: Side): Warning {
  const [missing, known] = side === "in" ? ["purchases (strength_in)", "sales"] : ["sales (strength_out)", "purchases"];
  const message =
    `The node table has no ${missing}. Each group's total in the coarse table was shared out over its nodes in ` +
    `proportion to their ${known}, so on that side a node's total is an estimate, which the bands do not allow for.`;
  return { code: "shared-out-strengths", message };
}
