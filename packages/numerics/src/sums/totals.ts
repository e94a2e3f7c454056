import { exactSum } from "../exact-sum.js";
import { Axis, nodesToHold } from "./axis.js";
import { addMoments, momentsToWeights, ORDER, POINT_DEPTH } from "./chebyshev.js";
import { forHeldPairs, type PairSet, panelledRange } from "./pair-set.js";
import { passesFor } from "./passes.js";
import { rowSums } from "./row-sums.js";
import { checkedSum, type MassFunction } from "./smoothness.js";

/** Σ f(mass) over a fixed collection of masses. For a smooth f it takes a few hundred evaluations, whatever N is. */
export type Total = (f: MassFunction) => number;

/** Compresses the masses of all pairs, in O(N), into one set of weighted points. */
export function pairTotal(pairs: PairSet): Total {
  const { logTop, span } = panelledRange(pairs);
  const panels = span > 0 ? Math.floor(span) + 1 : 0;
  const moments = new Float64Array(panels * ORDER);
  addHeldByPanels(moments, logTop, pairs.rows, pairs.columns);
  addHeldByPanels(moments, logTop, pairs.columns, pairs.rows);
  addPanelsByPanels(moments, logTop, pairs);
  if (pairs.sameNodes) subtractDiagonal(moments, logTop, pairs);
  const panelled = checkedSum(logTop, momentsToWeights(moments));

  return (f) => {
    const smooth = panelled(f);
    if (smooth === undefined) return exactSum(rowSums(pairs.rows, [{ pairs, f }]));
    let sum = smooth;
    forHeldPairs(pairs, (_row, _column, mass) => {
      sum += f(mass);
    });
    return sum;
  };
}

/** The same for a plain list of masses, such as those of the loops. Zeros are skipped. */
export function listTotal(masses: Float64Array): Total {
  const axis = new Axis(masses, nodesToHold(masses));
  const panelled = checkedSum(axis.logTop, axis.weigh().points);
  const held = Float64Array.from(axis.held, (at) => masses[at]);
  const direct = (some: Float64Array, f: MassFunction): number =>
    exactSum(some.map((mass) => (mass > 0 ? f(mass) : 0)));
  return (f) => {
    const smooth = panelled(f);
    return smooth === undefined ? direct(masses, f) : smooth + direct(held, f);
  };
}

function addHeldByPanels(moments: Float64Array, logTop: number, exact: Axis, panelled: Axis): void {
  const weights = panelled.weigh().points;
  for (const node of exact.held) {
    if (exact.values[node] === 0) continue;
    const offset = logTop - Math.log(exact.values[node]) - panelled.logTop;
    for (let panel = 0, k = 0; panel < panelled.panels; panel++) {
      for (let a = 0; a < ORDER; a++, k++) {
        if (weights[k] !== 0) addMoments(moments, offset + panel + POINT_DEPTH[a], weights[k]);
      }
    }
  }
}

// Pairs of points that land on the same mass are gathered first, which leaves 105 per unit of depth.
function addPanelsByPanels(moments: Float64Array, logTop: number, { rows, columns }: PairSet): void {
  if (rows.panels === 0 || columns.panels === 0) return;
  const [x, y] = [rows.weigh().points, columns.weigh().points];
  const offset = logTop - rows.logTop - columns.logTop;
  for (let depth = 0; depth < rows.panels + columns.panels - 1; depth++) {
    const first = Math.max(0, depth - columns.panels + 1) * ORDER;
    const last = Math.min(depth, rows.panels - 1) * ORDER;
    for (let a = 0; a < ORDER; a++) {
      for (let b = a; b < ORDER; b++) {
        let weight = 0;
        for (let i = first, j = depth * ORDER - first; i <= last; i += ORDER, j -= ORDER) {
          weight += x[i + a] * y[j + b] + x[i + b] * y[j + a];
        }
        if (weight === 0) continue;
        addMoments(moments, offset + depth + POINT_DEPTH[a] + POINT_DEPTH[b], a === b ? weight / 2 : weight);
      }
    }
  }
}

function subtractDiagonal(moments: Float64Array, logTop: number, { rows, columns }: PairSet): void {
  const offset = logTop - rows.logTop - columns.logTop;
  const [x, y] = [rows.depth, columns.depth];
  // Apart from the far larger sums over all pairs, which would swallow each node's last digits.
  const diagonal = new Float64Array(moments.length);
  const depths = new Float64Array(x.length);
  for (let node = 0; node < x.length; node++)
    depths[node] = x[node] >= 0 && y[node] >= 0 ? Math.max(0, offset + x[node] + y[node]) : -1;
  passesFor(x.length).addMoments(diagonal, depths);
  for (let k = 0; k < moments.length; k++) moments[k] -= diagonal[k];
}
