import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { type Measurement, REGRAIN } from "../measurement.js";
import { DIRECT, PEERS } from "../parts/peers.js";
import { duration, sizeName } from "./format.js";

const TOOLS = [REGRAIN, DIRECT, ...PEERS];
// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ["#0072b2", "#666666", "#d55e00", "#009e73"];
const STEPS = ["fit", "degrees", "sample"];

/** Time against size on log–log axes, one panel per step. */
export function plotSpeed(measurements: readonly Measurement[]): string {
  const points = measurements
    .filter(({ work }) => STEPS.some((step) => work === `directed ${step}`))
    .map((point) => ({ ...point, step: point.work.split(" ")[1] }));
  const channels = { x: "size", y: "seconds", fx: "step" };
  const key = TOOLS.map((tool, row) => ({ tool, step: STEPS[0], size: 2.5e4, seconds: 10 ** (-3.25 - 0.38 * row) }));
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    width: 960,
    height: 400,
    marginLeft: 64,
    marginBottom: 44,
    style: { background: "white", color: "black", fontSize: "13px" },
    fx: { domain: STEPS, label: null },
    x: {
      type: "log",
      domain: [70, 1.5e7],
      ticks: [1e2, 1e3, 1e4, 1e5, 1e6, 1e7],
      tickFormat: sizeName,
      label: "Nodes",
      labelAnchor: "center",
      grid: true,
    },
    y: {
      type: "log",
      domain: [2e-5, 200],
      ticks: [1e-4, 1e-3, 1e-2, 0.1, 1, 10, 100],
      tickFormat: (seconds: number) => duration(seconds),
      label: "Time",
      grid: true,
    },
    color: { domain: TOOLS, range: COLOURS },
    symbol: { domain: TOOLS, range: ["circle", "square", "triangle", "diamond"] },
    marks: [
      Plot.frame({ stroke: "#bbbbbb" }),
      Plot.line(points, { ...channels, stroke: "tool" }),
      Plot.dot([...points, ...key], { ...channels, fill: "tool", symbol: "tool" }),
      Plot.text(key, { ...channels, text: "tool", fill: "tool", textAnchor: "start", dx: 8 }),
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  return `${svg.outerHTML}\n`;
}
