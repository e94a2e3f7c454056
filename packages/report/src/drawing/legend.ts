import { symbol, symbolCircle, symbolCross, symbolDiamond, symbolSquare, symbolStar, symbolTriangle } from "d3";
import { abbreviator } from "../abbreviate.js";
import { type Content, markup } from "../markup.js";
import type { Look } from "./palette.js";
import { at, text, textWidth } from "./svg.js";

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  /** By default a circle; a number is a line of that width. */
  readonly symbol?: Look["symbol"] | "dashes" | number;
}

const SHAPES = {
  circle: symbolCircle,
  square: symbolSquare,
  triangle: symbolTriangle,
  diamond: symbolDiamond,
  star: symbolStar,
  cross: symbolCross,
};
const LINE = 20;

/** Entries in rows that wrap at `width`. The height includes a gap below. */
export function legend(entries: readonly LegendEntry[], width: number): { content: Content; height: number } {
  const labelOf = abbreviator(
    entries.map(({ label }) => label),
    70,
  );
  let [x, y] = [0, LINE / 2];
  const content = entries.map((entry) => {
    const label = labelOf(entry.label);
    const indent = typeof entry.symbol === "number" || entry.symbol === "dashes" ? 27 : 15;
    const needed = indent + textWidth(label, 12.5) + 16;
    if (x > 0 && x + needed > width) [x, y] = [0, y + LINE];
    x += needed;
    return at(x - needed, y, [swatch(entry), text(indent, 0, label, { size: 12.5 })]);
  });
  return { content, height: entries.length > 0 ? y + LINE : 0 };
}

function swatch({ colour, symbol: kind = "circle" }: LegendEntry): Content {
  if (kind === "dashes") return markup`<path d="M0,0h22" stroke="${colour}" stroke-dasharray="4 3"/>`;
  if (typeof kind === "number") return markup`<path d="M0,0h22" stroke="${colour}" stroke-width="${kind.toFixed(2)}"/>`;
  return at(5, 0, markup`<path d="${symbol(SHAPES[kind], 58)()}" fill="${colour}"/>`);
}
