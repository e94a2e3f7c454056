import * as Plot from "@observablehq/plot";
import { abbreviator } from "../abbreviate.js";
import { framed, innerWidth } from "../drawing/chart.js";
import { legend } from "../drawing/legend.js";
import { INK, NEUTRAL, SOFT } from "../drawing/palette.js";
import { tickFormat } from "../drawing/scales.js";
import { at, sheet, text, textWidth, WIDTH } from "../drawing/svg.js";
import { amount, count, plural } from "../format.js";
import type { Content } from "../markup.js";
import { leafOrder } from "../measure/order.js";
import type { Figure } from "../page/page.js";
import { figure } from "./figure.js";
import { colourNote, type Scene } from "./scene.js";

const MOST_LEAVES = 500;
const [TOP, FOOT, LEFT] = [26, 316, 60];

interface Joint {
  readonly x: number;
  readonly y: number;
  readonly colour: string;
}

/** The tree that the groups were cut from, if there is one. */
export function dendrogramFigure(scene: Scene): Figure | undefined {
  const { partition, layer } = scene;
  if (!partition?.tree || layer.size < 2) return undefined;
  const { dendrogram, cut, unit } = partition.tree;
  const { left, right, height } = dendrogram;
  const firstMerge = Math.max(0, layer.size - MOST_LEAVES);
  const leaves = leafOrder(dendrogram, firstMerge);
  const top = 1.08 * Math.max(cut, height.findLast(Number.isFinite) ?? 0) || 1;

  const member = new Int32Array(height.length);
  const memberOf = (cluster: number): number => (cluster < layer.size ? cluster : member[cluster - layer.size]);
  for (let merge = 0; merge < height.length; merge++) member[merge] = memberOf(left[merge]);
  const colourOf = (cluster: number): string =>
    cluster < layer.size || height[cluster - layer.size] <= cut ? scene.colourOf(memberOf(cluster)) : NEUTRAL;

  const joints = new Map<number, Joint>(
    [...leaves].map((cluster, x) => [cluster, { x, y: 0, colour: colourOf(cluster) }]),
  );
  const corners: (Joint & { branch: number })[] = [];
  for (let merge = firstMerge; merge < height.length; merge++) {
    const children = [left[merge], right[merge]].map((cluster) => joints.get(cluster) as Joint);
    const joint = {
      x: (children[0].x + children[1].x) / 2,
      y: Math.min(top, height[merge]),
      colour: colourOf(layer.size + merge),
    };
    joints.set(layer.size + merge, joint);
    for (const { x, y } of children) {
      const branch = { branch: corners.length, colour: joint.colour };
      corners.push({ ...branch, x, y }, { ...branch, x, y: joint.y }, { ...joint, ...branch });
    }
  }

  const labels = firstMerge === 0 ? leafLabels(scene, leaves) : { content: undefined, height: 0 };
  const bottom = FOOT + labels.height + 26;
  const chart = framed(
    {
      x: { axis: null, domain: [-1, leaves.length] },
      y: {
        type: "sqrt",
        domain: [0, top],
        label: `Merge height (${unit}), square-root scale`,
        ticks: 6,
        tickFormat: tickFormat(top),
        grid: false,
      },
      marks: [
        Plot.line(corners, {
          x: "x",
          y: "y",
          z: "branch",
          stroke: "colour",
          strokeWidth: leaves.length > 250 ? 0.9 : 1.4,
        }),
        Plot.ruleY([cut], { strokeDasharray: "5 4", strokeWidth: 1.2 }),
      ],
    },
    WIDTH,
    FOOT + 1,
    { marginTop: TOP, marginBottom: 1, color: { type: "identity" } },
  );
  const cutLabel = `Cut at ${amount(cut)} ${unit}: ${plural(partition.groups, "group")}`;
  const thinned =
    firstMerge > 0 && `Only the highest ${count(leaves.length - 1)} merges are drawn, so a leaf may be a cluster.`;
  return figure(
    "dendrogram",
    "The tree and its cut",
    [`Nodes that merge at or below the dashed line, at ${amount(cut)} ${unit}, form one group.`, thinned],
    (title) =>
      sheet(title, bottom, [
        chart,
        at(LEFT, 0, legend([{ label: cutLabel, colour: INK, symbol: "dashes" }], WIDTH).content),
        text(LEFT + innerWidth(WIDTH), 10, colourNote(scene), { anchor: "end", fill: SOFT }),
        labels.content,
        text(LEFT + innerWidth(WIDTH) / 2, bottom - 10, thinned || plural(layer.size, "node"), { anchor: "middle" }),
      ]),
  );
}

/** The leaves' ids: in one row if there is room, in two if they are short, or not at all. */
function leafLabels({ nodes }: Scene, leaves: Int32Array): { content: Content; height: number } {
  const slot = innerWidth(WIDTH) / (leaves.length + 1);
  const whole = Array.from(leaves, (node) => nodes.ids[node]);
  const ids = whole.map(abbreviator(whole, 14));
  const rows = slot >= 8 ? 1 : 2;
  const size = Math.min(11, rows * slot * 0.92);
  const length = Math.max(...ids.map((id) => textWidth(id, size))) + 3;
  if (size < 7 || (rows === 2 && length > 40)) return { content: undefined, height: 0 };
  const content = ids.map((id, x) =>
    text(LEFT + (x + 1) * slot, FOOT + 5 + (x % rows) * length, id, { size, rotate: -90, anchor: "end", fill: SOFT }),
  );
  return { content, height: rows * length + 4 };
}
