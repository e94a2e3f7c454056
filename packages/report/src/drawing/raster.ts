import { interpolateInferno, range, rgb } from "d3";
import { encode } from "fast-png";
import { type Markup, markup } from "../markup.js";
import { round } from "./svg.js";

const LEVELS = 96;

/** For a flow below the scale: a cool grey, apart from both the scale's yellow and the white of no flow. */
export const FAINT = "#d5dfec";
const FIRST = 2;

/** White, the faint colour, and then levels that darken steadily, so that they read in grey too. */
const PALETTE = [
  "#fff",
  FAINT,
  ...range(LEVELS).map((level) => interpolateInferno(0.97 - (0.94 * level) / (LEVELS - 1))),
]
  .map((colour) => rgb(colour))
  .map(({ r, g, b }) => [r, g, b]);

/** The palette's level for a place from 0 to 1 on the colour scale. Level 0 is for nothing at all. */
export const levelOf = (share: number): number =>
  share < 0 ? 1 : FIRST + Math.round((LEVELS - 1) * Math.min(1, share));

/** Rows of levels as an embedded picture, one sharp pixel each: far smaller than a rectangle per cell. */
export function raster(levels: Uint8Array, columns: number, width: number, height: number): Markup {
  const png = encode({
    data: levels,
    width: columns,
    height: levels.length / columns,
    channels: 1,
    depth: 8,
    palette: PALETTE,
  });
  const data = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(""));
  return markup`<image width="${round(width)}" height="${round(height)}" preserveAspectRatio="none" image-rendering="optimizeSpeed" style="image-rendering:pixelated" xlink:href="data:image/png;base64,${data}"/>`;
}

export function colourRamp(width: number, height: number): Markup {
  return raster(Uint8Array.from(range(FIRST, FIRST + LEVELS)), LEVELS, width, height);
}
