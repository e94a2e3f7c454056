import * as Plot from "@observablehq/plot";
// The same library in one file, which loads several times faster.
import { parseHTML } from "linkedom/worker";
import { type Content, Markup, markup } from "../markup.js";
import { type LegendEntry, legend } from "./legend.js";
import { raised } from "./scales.js";
import { at, grid, panelTitle, sheet, WIDTH } from "./svg.js";

export interface Chart {
  readonly title: string;
  readonly x: Plot.ScaleOptions;
  readonly y: Plot.ScaleOptions;
  readonly marks: Plot.Markish[];
}

const TEXT_NODE = 3;
const GEOMETRY = new Set(["d", "transform", "cx", "cy", "x", "y", "x1", "x2", "y1", "y2", "width", "height", "r"]);
const AXIS: Plot.ScaleOptions = { labelAnchor: "center", labelArrow: "none", tickSize: 4 };
const MARGINS = { marginTop: 24, marginRight: 16, marginBottom: 46, marginLeft: 60 };

/** The width between a chart's axes. */
export const innerWidth = (width: number): number => width - MARGINS.marginLeft - MARGINS.marginRight;

/** Draws with Observable Plot, and gives the marks as markup that can be placed in any figure. */
export function plot(options: Plot.PlotOptions): Markup {
  const { document } = parseHTML("<html><body></body></html>");
  const marks = [...Plot.plot({ ...options, document }).children].filter(({ localName }) => localName !== "style");
  return markup`<g text-anchor="middle" font-size="11.5">${marks.map((mark) => serialise(mark))}</g>`;
}

/** The children of elements that are markup already. */
const finished = new WeakMap<Node, Markup>();

/** Renders `Plot.dot` straight as markup, since an element for each of thousands is slow to make. */
export function asCircles(r: number): Plot.RenderFunction {
  return (index, scales, values, dimensions, context, next) => {
    const group = next?.([], scales, values, dimensions, context) ?? null;
    const { x = [], y = [] } = values;
    const circles = Array.from(index, (at) => `<circle r="${r}" cy="${tenths(y[at])}" cx="${tenths(x[at])}"/>`);
    if (group) finished.set(group, new Markup(circles.join("")));
    return group;
  };
}

const tenths = (value: number): number => Number(value.toFixed(1));

/** A chart in the style that all share. */
export function framed(
  { x, y, marks }: Omit<Chart, "title">,
  width: number,
  height: number,
  more: Plot.PlotOptions = {},
): Markup {
  return plot({
    width,
    height,
    ...MARGINS,
    x: { ...AXIS, labelOffset: 36, ...x },
    y: { ...AXIS, labelOffset: 56, grid: true, ...y },
    marks: [Plot.frame({ stroke: "#b6bec7" }), ...marks],
    ...more,
  });
}

/** Lettered charts in rows of three, under one legend. One or two are drawn larger. */
export function chartSheet(title: string, charts: readonly Chart[], entries: readonly LegendEntry[]): Markup {
  const columns = charts.length === 4 || charts.length < 3 ? 2 : 3;
  const [width, height] = [WIDTH / columns, columns === 3 ? 300 : 340];
  const cells = charts.map((chart, place) => [
    framed(chart, width, height),
    panelTitle(place, charts.length, chart.title, MARGINS.marginLeft),
  ]);
  const whole = width * Math.min(columns, charts.length);
  const key = legend(entries, whole - MARGINS.marginLeft);
  const content = [at(MARGINS.marginLeft, 0, key.content), at(0, key.height, grid(cells, columns, width, height + 8))];
  return sheet(title, key.height + Math.ceil(charts.length / columns) * (height + 8) - 8, content, whole);
}

// The DOM's own serialiser follows HTML's rules, and a saved figure must be well-formed XML.
function serialise(node: Node, isTick = false): Content {
  if (node.nodeType === TEXT_NODE) return isTick ? raised(node.textContent ?? "") : node.textContent;
  const element = node as Element;
  const name = new Markup(element.localName);
  const attributes = element.getAttributeNames().map((name) => {
    const value = element.getAttribute(name) ?? "";
    const written = GEOMETRY.has(name)
      ? value.replace(/-?\d+\.\d{2,}(e-\d+)?/g, (n) => String(tenths(Number(n))))
      : value;
    return markup` ${name}="${written}"`;
  });
  const ticks = isTick || /tick label$/.test(element.getAttribute("aria-label") ?? "");
  const ready = finished.get(node);
  const children = ready ? [ready] : [...element.childNodes].map((child) => serialise(child, ticks));
  return children.length > 0 ? markup`<${name}${attributes}>${children}</${name}>` : markup`<${name}${attributes}/>`;
}
