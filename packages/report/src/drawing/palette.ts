export const INK = "#1c2530";
export const SOFT = "#56616e";
/** What was observed, beside a model's colour. */
export const OBSERVED = "#3a424c";
export const NEUTRAL = "#9aa3ad";

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
const SERIES = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const SYMBOLS = ["circle", "square", "triangle", "diamond", "star", "cross"] as const;

/** Paul Tol's "muted" colours, made to the same end. */
export const GROUP_COLOURS: readonly string[] = [
  "#332288",
  "#cc6677",
  "#44aa99",
  "#ddcc77",
  "#882255",
  "#88ccee",
  "#117733",
  "#aa4499",
  "#999933",
];

export interface Look {
  readonly colour: string;
  readonly symbol: (typeof SYMBOLS)[number];
}

/** The lists differ in length, so the first 42 series all look different. */
export function seriesLook(place: number): Look {
  return { colour: SERIES[place % SERIES.length], symbol: SYMBOLS[place % SYMBOLS.length] };
}
