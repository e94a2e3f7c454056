import { LOG_NORMAL } from "../inputs.js";
import { type Measurement, REGRAIN } from "../measurement.js";

export const ABSENT = "–";
/** Ten times the nodes and links should cost no more than this. */
export const GROWTH_LIMIT = 12;

/** Finds a measurement; by default Regrain's, on log-normal strengths. */
export type Lookup = (work: string, size: number, tool?: string, input?: string) => Measurement | undefined;

export function lookupIn(measurements: readonly Measurement[]): Lookup {
  return (work, size, tool = REGRAIN, input = LOG_NORMAL) =>
    measurements.find(
      (found) => found.work === work && found.size === size && found.tool === tool && found.input === input,
    );
}

export function sizesOf(measurements: readonly Measurement[], work: string): number[] {
  return [...new Set(measurements.filter((found) => found.work === work).map(({ size }) => size))];
}

export function rounded(value: number, digits = 2): string {
  return Number.isNaN(value)
    ? ABSENT
    : Number(value.toPrecision(digits)).toLocaleString("en-US", { maximumFractionDigits: 4 });
}

export function duration(seconds = Number.NaN): string {
  if (Number.isNaN(seconds)) return ABSENT;
  return seconds < 0.995 ? `${rounded(1000 * seconds)} ms` : `${rounded(seconds)} s`;
}

export function cost(found?: Measurement): string {
  return found ? `${duration(found.seconds)}, ${rounded(found.megabytes ?? Number.NaN)} MB` : ABSENT;
}

export function errorText(error?: number): string {
  if (error === undefined) return ABSENT;
  if (error === 0) return "0";
  return error < 1e-4 ? error.toExponential(0) : `${rounded(100 * error, 1)}%`;
}

export function sizeName(size: number): string {
  const power = Math.log10(size);
  return Number.isInteger(power) ? `10${"⁰¹²³⁴⁵⁶⁷⁸⁹"[power]}` : size.toLocaleString("en-US");
}

export function table(header: readonly string[], rows: readonly (readonly string[])[], labelColumns = 1): string {
  const rule = header.map((_, column) => (column < labelColumns ? "---" : "--:"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
