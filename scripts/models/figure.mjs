import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

/** @typedef {import("./measure.mjs").Row} Row */

// Okabe and Ito's colours, which colour-blind readers can tell apart. `balanced` is drawn last, on top.
/** @type {{ model: string, colour: string, symbol: Plot.SymbolName }[]} */
const LOOKS = [
  { model: "balanced", colour: "#0072b2", symbol: "circle" },
  { model: "wmsm", colour: "#d55e00", symbol: "square" },
  { model: "wmsm-dispersed", colour: "#e69f00", symbol: "diamond" },
  { model: "ras", colour: "#666666", symbol: "cross" },
  { model: "min-density", colour: "#cc79a7", symbol: "triangle" },
  { model: "gravity", colour: "#009e73", symbol: "star" },
];
const [LABELS, PANEL, HEIGHT, KEY] = [180, 260, 480, 30];
const RATIOS = [0.01, 0.1, 1, 10, 100];

/** @type {{ x: keyof Row, scale: Plot.ScaleOptions, ideal: number }[]} */
const PANELS = [
  { x: "Jaccard_w", ideal: 1, scale: { domain: [0, 1], ticks: 5, label: "Flows: Jaccard_w (1 is best)" } },
  { x: "F1", ideal: 1, scale: { domain: [0, 1], ticks: 5, label: "Links: F1 (1 is best)" } },
  {
    x: "linkRatio",
    ideal: 1,
    scale: { type: "log", ticks: RATIOS, tickFormat: (ratio) => `×${ratio}`, label: "Link count over the true one" },
  },
];

/**
 * Each network's scores, for the models that are not told the link count.
 * @param {readonly Row[]} corpus
 */
export function raceFigure(corpus) {
  const { document } = parseHTML("<html></html>");
  const networks = corpus
    .filter(({ model }) => model === "balanced")
    .sort((a, b) => b.Jaccard_w - a.Jaccard_w)
    .map(({ network }) => network);
  const common = { document, style: { fontSize: "12px", overflow: "visible" } };
  const panels = PANELS.map(({ x, scale, ideal }, at) => {
    const left = at === 0 ? LABELS : 0;
    const dots = LOOKS.toReversed().map(({ model, colour, symbol }) => {
      const own = corpus.filter((row) => row.model === model && !row.failure);
      return Plot.dot(own, { x, y: "network", fill: colour, symbol, r: 4.2, fillOpacity: 0.85 });
    });
    const svg = Plot.plot({
      ...common,
      width: left + PANEL,
      height: HEIGHT,
      marginLeft: left + 12,
      marginRight: 16,
      marginTop: 4,
      marginBottom: 42,
      x: { ...scale, labelAnchor: "center", labelArrow: "none", inset: 6, grid: true },
      y: { domain: networks, label: null, grid: true, tickSize: 0, axis: at === 0 ? "left" : null },
      marks: [Plot.ruleX([ideal], { strokeOpacity: 0.5 }), dots],
    });
    return `<g transform="translate(${at * PANEL + LABELS - left},${KEY})">${svg.outerHTML}</g>`;
  });
  const width = LABELS + PANELS.length * PANEL;
  const key = Plot.plot({
    ...common,
    width,
    height: KEY,
    marginLeft: LABELS + 18,
    x: { domain: [0, LOOKS.length], axis: null },
    marks: LOOKS.flatMap(({ model, colour, symbol }, at) => [
      Plot.dot([at], { x: Number, fill: colour, symbol, r: 4.2 }),
      Plot.text([at], { x: Number, text: () => model, textAnchor: "start", dx: 10 }),
    ]),
  });
  const size = `width="${width}" height="${HEIGHT + KEY}"`;
  const parts = [`<rect ${size} fill="white"/>`, key.outerHTML, ...panels].join("\n");
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${HEIGHT + KEY}" color="black">\n${parts}\n</svg>\n`;
  return svg.replace(/\d+\.\d{3,}/g, (digits) => Number(digits).toFixed(2));
}
