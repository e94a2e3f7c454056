import type { ScaleOptions } from "@observablehq/plot";
import { extent, format, median, range, scaleLog } from "d3";
import { abbreviator } from "../abbreviate.js";
import { type Content, markup } from "../markup.js";

const plain = format(",~r");
const prefixed = format("~s");
const scientific = format("~e");

/** One notation for all the ticks of an axis, chosen by the largest of them. */
export function tickFormat(largest: number): (tick: number) => string {
  const chosen = largest >= 1e12 || largest < 5e-3 ? scientific : largest >= 1e5 ? prefixed : plain;
  return (tick) => (tick === 0 ? "0" : chosen(tick).replace("e+", "e"));
}

/** Raises the exponent of a tick written as `10^-4`. */
export function raised(label: string): Content {
  const exponent = /^10\^(-?\d+)$/.exec(label)?.[1];
  return exponent ? markup`10<tspan dy="-0.5em" font-size="75%">${exponent.replace("-", "−")}</tspan>` : label;
}

/** Powers of ten, or round numbers where the range is too short for those. */
export function logTicks([low, high]: readonly number[], most = 6): { ticks: number[]; text(tick: number): string } {
  const [first, last] = [Math.ceil(Math.log10(low)), Math.floor(Math.log10(high))];
  if (high / low < 100) {
    const all = scaleLog([low, high], [0, 1]).ticks(high / low < 4 ? 4 : 10);
    const sparse = all.filter((tick) => /^[125]e/.test(tick.toExponential()));
    return { ticks: all.length > most && sparse.length > 1 ? sparse : all, text: tickFormat(high) };
  }
  const step = Math.ceil((last - first + 1) / most);
  const ticks = range(Math.ceil(first / step) * step, last + 1, step).map((power) => Number(`1e${power}`));
  return { ticks, text: first >= -2 && last <= 3 ? plain : (tick): string => `10^${Math.round(Math.log10(tick))}` };
}

/** A log axis that holds the positive values, with a little room at both ends. */
export function logAxis(label: string, values: Iterable<number>): ScaleOptions {
  const [low = 1, high = 1] = extent([...values].filter((value) => value > 0 && value < Infinity));
  const room = Math.max(1.05, (high / low) ** 0.03);
  const domain = [low / room, high * room];
  const { ticks, text } = logTicks(domain);
  return { type: "log", label, domain, ticks, tickFormat: text };
}

/** A linear axis that holds the values. */
export function linearAxis(label: string, values: Iterable<number>): ScaleOptions {
  const [low = 0, high = 1] = extent([...values].filter(Number.isFinite));
  // A range that is only rounding error would magnify it into a trend.
  const size = Math.max(-low, high);
  const flat = high - low <= 1e-9 * size || size < 1e-12;
  const room = flat ? (size < 1e-12 ? 1 : size / 10) : (high - low) * 0.04;
  return { type: "linear", label, domain: [low - room, high + room], ticks: 5, tickFormat: tickFormat(size + room) };
}

/** Linear, unless a long tail would press most of the values against zero. */
export function fittingAxis(label: string, values: readonly number[]): ScaleOptions {
  const positive = values.filter((value) => value > 0);
  const [, high = 0] = extent(positive);
  return high > 8 * (median(positive) ?? high) ? logAxis(label, positive) : linearAxis(label, values);
}

/** Whether an axis has a place for the value. */
export const fits = (axis: ScaleOptions, value: number): boolean =>
  Number.isFinite(value) && (axis.type !== "log" || value > 0);

/** An axis of names in the given order, of which only as many are written as there is room for. */
export function namesAxis(label: string, names: readonly string[], width: number): ScaleOptions {
  const longest = Math.min(
    12,
    names.reduce((most, { length }) => Math.max(most, length), 1),
  );
  const labelOf = abbreviator(names, longest);
  const step = Math.ceil((names.length * (7 * longest + 10)) / width);
  return {
    type: "linear",
    label,
    domain: [-0.5, names.length - 0.5],
    ticks: range(0, names.length, step),
    tickFormat: (place: number) => labelOf(names[place]),
  };
}
