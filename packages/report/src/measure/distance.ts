import {
  aggregateLayer,
  distanceBetween,
  type Ensemble,
  groupMembers,
  type Layer,
  type Network,
  type Partition,
  type Reconstruction,
  tableUnit,
} from "@regrain/core";
import { mean, range, sum } from "d3";
import { totalStrengths } from "./order.js";
import { observedAmong } from "./subnetwork.js";
import { largest } from "./thin.js";

export type Distance = (a: number, b: number) => number;

/** Up to here all pairs are visited; beyond, those between so many sources and targets. */
export const MOST_ENDS = 1000;
const MOST_GROUPS = 300;
/** A group lies where its strongest few members do. */
const MEMBERS = 4;
const BANDS_PER_DECADE = 5;
/** Of pairs that were picked, fewer than this say too little about a band. */
const FEWEST_PICKED = 30;

/** Some pairs' flow, beside what the product of their strengths alone would give them. */
export interface Reach {
  readonly km: number;
  readonly flow: number;
  readonly bySize: number;
}

export interface Band extends Reach {
  /** No pair in it is further apart. */
  readonly upTo: number;
}

/** Adds pairs up in bands of distance that are even on a log axis. */
class Bands {
  readonly #sums = new Map<number, { logKm: number; flow: number; bySize: number; pairs: number }>();

  /** A pair with no distance, or one that is unknown, has no band. */
  add(km: number, flow: number, bySize: number): void {
    if (!(km > 0 && km < Infinity && bySize > 0)) return;
    const logKm = Math.log10(km);
    const key = Math.floor(BANDS_PER_DECADE * logKm);
    const band = this.#sums.get(key) ?? { logKm: 0, flow: 0, bySize: 0, pairs: 0 };
    if (band.pairs++ === 0) this.#sums.set(key, band);
    band.logKm += bySize * logKm;
    band.flow += flow;
    band.bySize += bySize;
  }

  nearestFirst(fewestPairs = 1): Band[] {
    return [...this.#sums]
      .filter(([, { pairs }]) => pairs >= fewestPairs)
      .map(([key, { logKm, flow, bySize }]) => {
        return { km: 10 ** (logKm / bySize), upTo: 10 ** ((key + 1) / BANDS_PER_DECADE), flow, bySize };
      })
      .sort((a, b) => a.km - b.km);
  }
}

/** By the places that the model was given, or else by the nodes' coordinates. */
export function distanceIn({ model, nodes: { lat, lon } }: Reconstruction): Distance | undefined {
  const places = model.given.places ?? (lat && lon && { lat, lon });
  return places && distanceBetween(places);
}

/** The expected flows between distinct nodes, by band. */
export function expectedReach(ensemble: Ensemble, distance: Distance): Band[] {
  const { size, strength, totalStrength } = ensemble.layer;
  const [sources, targets] = [pickBySize(strength.out, 0.25), pickBySize(strength.in, 0.75)];
  const bands = new Bands();
  for (const [source, sourcesMeant] of sources) {
    for (const [target, targetsMeant] of targets) {
      if (source === target) continue;
      const pairs = sourcesMeant * targetsMeant;
      const bySize = (strength.out[source] * strength.in[target]) / totalStrength;
      bands.add(distance(source, target), pairs * ensemble.expectedWeight(source, target), pairs * bySize);
    }
  }
  return bands.nearestFirst(size > MOST_ENDS ? FEWEST_PICKED : 1);
}

/** Nodes at even steps along the summed strengths, each with the number of its like that it stands for. */
function pickBySize(strength: Float64Array, offset: number): [node: number, meant: number][] {
  if (strength.length <= MOST_ENDS) return range(strength.length).map((node) => [node, 1]);
  const step = sum(strength) / MOST_ENDS;
  const picks: [number, number][] = [];
  let passed = offset;
  for (let node = 0; node < strength.length; node++) {
    const before = Math.floor(passed);
    passed += strength[node] / step;
    if (Math.floor(passed) > before) picks.push([node, Math.max(1, step / strength[node])]);
  }
  return picks;
}

/** The coarse table's flows between distinct groups, the strongest if there are many: each linked cell, and by band. */
export function tableReach(
  layer: Layer,
  partition: Partition,
  coarse: Network,
  distance: Distance,
): { cells: Reach[]; bands: Band[] } {
  const sums = aggregateLayer(layer, partition);
  const groups = largest(totalStrengths(sums), MOST_GROUPS);
  const [strength, members] = [totalStrengths(layer), groupMembers(partition)];
  const leaders = groups.map((group) => {
    const own = Float64Array.from(members[group], (node) => strength[node]);
    return largest(own, MEMBERS).map((place) => members[group][place]);
  });
  const { source, target, weight } = observedAmong(coarse, groups);
  const unit = tableUnit(layer, partition, coarse);
  const flows = new Float64Array(groups.length ** 2);
  for (const [link, flow] of weight.entries()) {
    flows[source[link] * groups.length + target[link]] = flow / unit;
    if (!layer.directed) flows[target[link] * groups.length + source[link]] = flow / unit;
  }

  const [cells, bands]: [Reach[], Bands] = [[], new Bands()];
  for (const [row, from] of groups.entries()) {
    for (let column = layer.directed ? 0 : row + 1; column < groups.length; column++) {
      if (column === row) continue;
      const km = mean(leaders[row], (a) => mean(leaders[column], (b) => distance(a, b))) ?? Number.NaN;
      const flow = flows[row * groups.length + column];
      const bySize = (sums.strength.out[from] * sums.strength.in[groups[column]]) / layer.totalStrength;
      bands.add(km, flow, bySize);
      if (flow > 0 && km > 0 && bySize > 0) cells.push({ km, flow, bySize });
    }
  }
  return { cells, bands: bands.nearestFirst() };
}
