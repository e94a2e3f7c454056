import { abbreviator } from "../abbreviate.js";
import { type Content, type Markup, markup } from "../markup.js";
import { INK } from "./palette.js";

/** Every figure is this wide, so that text has one size throughout. */
export const WIDTH = 1000;
export const FONT = "Helvetica, Arial, sans-serif";

export interface TextStyle {
  readonly size?: number;
  readonly anchor?: "start" | "middle" | "end";
  readonly fill?: string;
  readonly bold?: boolean;
  /** Degrees, clockwise. */
  readonly rotate?: number;
  /** A white outline, for text on top of a drawing. */
  readonly halo?: boolean;
}

export const round = (value: number): number => Math.round(value * 10) / 10;

/** An estimate, as nothing can be measured without a browser. */
export const textWidth = (text: string, size = 12): number =>
  size * (0.53 * text.length + 0.17 * text.replace(/[^A-Zmw]/g, "").length);

/** A whole SVG document. */
export function sheet(title: string, height: number, content: Content, width: number = WIDTH): Markup {
  const [w, h] = [Math.ceil(width), Math.ceil(height)];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${w}" height="${h}" viewBox="0 0 ${w} ${h}" role="img" aria-label="${title}" font-family="${FONT}" font-size="12" color="${INK}" fill="${INK}"><rect width="${w}" height="${h}" fill="#fff"/>${content}</svg>`;
}

export function at(x: number, y: number, content: Content): Markup {
  return markup`<g transform="translate(${round(x)},${round(y)})">${content}</g>`;
}

/** `y` is the middle of the line. */
export function text(x: number, y: number, content: Content, style: TextStyle = {}): Markup {
  const { size, anchor, fill, bold, rotate, halo } = style;
  const attributes = [
    rotate
      ? markup` transform="translate(${round(x)},${round(y)}) rotate(${round(rotate)})"`
      : markup` x="${round(x)}" y="${round(y)}"`,
    size !== undefined && markup` font-size="${round(size)}"`,
    anchor && markup` text-anchor="${anchor}"`,
    fill && markup` fill="${fill}"`,
    bold && markup` font-weight="bold"`,
    halo && markup` stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke"`,
  ];
  return markup`<text${attributes} dy="0.34em">${content}</text>`;
}

export function rect(x: number, y: number, width: number, height: number, fill: string): Markup {
  return markup`<rect x="${round(x)}" y="${round(y)}" width="${round(width)}" height="${round(height)}" fill="${fill}"/>`;
}

/** `(a) Title`, or just the title for the only panel. */
export function panelTitle(place: number, panels: number, title: string, x = 0): Markup {
  const letter = panels > 1 && markup`<tspan font-weight="bold">(${String.fromCharCode(97 + (place % 26))})</tspan> `;
  return text(x, 9, [letter, title], { size: 13.5 });
}

/** The titles of panels that are `width` wide. */
export function panelTitles(panels: readonly { title: string }[], width: number, x = 0): Markup[] {
  const titles = panels.map(({ title }) => title);
  return titles.map(abbreviator(titles, width / 7.5)).map((title, place) => panelTitle(place, panels.length, title, x));
}

/** Four panels make a square; otherwise a row holds up to three. */
export const columnsFor = (panels: number): number => (panels === 4 ? 2 : Math.min(3, panels));

/** Lays equal cells out in rows. */
export function grid(cells: readonly Content[], columns: number, width: number, height: number): Markup[] {
  return cells.map((cell, place) => at((place % columns) * width, Math.floor(place / columns) * height, cell));
}
