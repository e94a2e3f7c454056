import type { Format } from "@regrain/toolkit/internal";
import { InvalidArgumentError, Option } from "commander";

export interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
}

export interface WorkFlags {
  readonly seed?: number;
  readonly plugin?: readonly string[];
  readonly workers?: number;
  readonly queue?: string;
}

export interface NetworkFlags {
  readonly directed?: boolean;
  readonly selfLoops?: boolean;
  readonly split?: string;
}

/** A flag with one value. Given twice, it is refused, since dropping either value would go unnoticed. */
export function single(flags: string, description: string, parse: (text: string) => unknown = String): Option {
  return new Option(flags, description).argParser((text: string, previous: unknown) => {
    if (previous !== undefined) throw new InvalidArgumentError("This flag takes one value, and is given twice.");
    return parse(text);
  });
}

export function repeated(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text: string, previous: string[] = []) => [...previous, text]);
}

export function wholeNumber(min: number): (text: string) => number {
  return (text) => {
    // Not Number(text) alone, which would read the Dutch 17.000 as 17.
    const value = /^(-?\d+|\d(\.\d+)?e\d+)$/i.test(text) ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(value) && value >= min) return value;
    throw new InvalidArgumentError(
      `It must be a whole number${min > -Infinity ? ` from ${min} up` : ""}, without separators.`,
    );
  };
}

export function positiveNumber(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0, with a decimal point if any.");
}

export function oneOf(...choices: string[]): (text: string) => string {
  return (text) => {
    if (choices.includes(text)) return text;
    throw new InvalidArgumentError(`It must be one of ${choices.join(", ")}.`);
  };
}

export function under(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

export const networkFlags = (): Option[] =>
  under("Network:", [
    new Option("--directed", "keep the direction of flows; otherwise a→b and b→a add up"),
    new Option("--self-loops", "let a node link to itself"),
    single("--split <column>", "treat each value of this column as a network of its own"),
  ]);

export const jsonFlag = (): Option => new Option("--json", "print one JSON object instead of the readable summary");

export const outputFlags = (outDescription: string, ...formats: Format[]): Option[] =>
  under("Output:", [
    single("--out <dir>", outDescription),
    single("--format <format>", `of the tables: ${formats.join(", ")} (default: csv)`, oneOf(...formats)),
    jsonFlag(),
  ]);

export const pluginFlag = (): Option =>
  repeated("--plugin <module>", "load a plugin from a file or an installed package; repeatable");

export const workersFlag = (): Option =>
  single("--workers <n>", "threads to use (default: one per core)", wholeNumber(1));

export const workFlags = (): Option[] =>
  under("Running:", [
    single("--seed <n>", "of all random draws (default: 12345)", wholeNumber(-Infinity)),
    pluginFlag(),
    workersFlag(),
  ]);
