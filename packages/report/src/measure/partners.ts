import { type Ensemble, topPartners } from "@regrain/core";
import type { Scene } from "../figures/scene.js";
import { amount, shorten } from "../format.js";
import { scriptJson } from "../markup.js";
import type { NodeLabel, PartnerRow, SearchIndex } from "../page/search-script.js";
import { probabilityText } from "../tables/nodes.js";
import { largest } from "./thin.js";
import { sidesOf } from "./totals.js";

export const PARTNERS = 10;
const MOST_NODES = 10_000;
/** The index stops growing here, which keeps the page under 5 MB. */
const MOST_BYTES = 2e6;
/** For a model that finds a node's partners only by visiting all its pairs. */
const MOST_VISITS = 3e7;
/** About how much faster a model is that has a way of its own. */
const SHORTCUT = 20;

/** The likeliest partners of the strongest nodes, for as many as there is room and time. */
export function partnerIndex({ layer, nodes, partition, strength }: Scene, ensemble: Ensemble): SearchIndex {
  const sides = sidesOf(layer).toReversed();
  const affordable = Math.ceil((MOST_VISITS * (ensemble.partners ? SHORTCUT : 1)) / (layer.size * sides.length));
  const strongest = largest(strength, Math.min(MOST_NODES, affordable)).sort((a, b) => strength[b] - strength[a]);

  let bytes = 0;
  const weighed = <T>(item: T): T => {
    bytes += new TextEncoder().encode(scriptJson(item)).length + 1;
    return item;
  };
  const labels: NodeLabel[] = [];
  const places = new Map<number, number>();
  const labelOf = (node: number): number => {
    if (!places.has(node)) {
      const [id, name = ""] = [nodes.ids[node], nodes.columns.name?.[node]];
      const group = partition ? partition.names[partition.groupOf[node]] : (nodes.columns.group?.[node] ?? "");
      places.set(node, labels.length);
      labels.push(weighed([shorten(id, 100), name === id ? "" : shorten(name, 60), shorten(group, 60)]));
    }
    return places.get(node) as number;
  };

  const entries: SearchIndex["entries"][number][] = [];
  for (const node of strongest) {
    if (bytes > MOST_BYTES) break;
    const lists = sides.map((side) => {
      const { source, target, probability, weight } = topPartners(ensemble, node, side, PARTNERS);
      return Array.from(
        side === "out" ? target : source,
        (partner, rank): PartnerRow => [labelOf(partner), probabilityText(probability[rank]), amount(weight[rank])],
      );
    });
    entries.push(weighed([labelOf(node), ...lists]));
  }
  const titles = layer.directed ? ["Likeliest suppliers", "Likeliest customers"] : ["Likeliest partners"];
  return { sides: titles, labels, entries };
}
