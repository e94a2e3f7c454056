import { isRight } from "fp-ts/lib/Either.js";
import type { Option } from "../extension/options.js";
import { RegrainError } from "../result.js";

/** A SPEC is `name`, `name:value` or `name:key=value,key=value`; a bare value may lead the list. */
export interface Spec {
  readonly text: string;
  readonly name: string;
  readonly bare?: string;
  readonly values: ReadonlyMap<string, string>;
}

export function parseSpec(text: string): Spec {
  const [name, rest] = splitOnce(text, ":");
  const values = new Map<string, string>();
  let bare: string | undefined;
  for (const [position, part] of (rest?.split(",") ?? []).entries()) {
    const [key, value] = splitOnce(part, "=");
    if (key === "" || (value === undefined && position > 0)) {
      throw badSpec(text, "write it as name, name:value or name:key=value,key=value");
    }
    if (values.has(key)) throw badSpec(text, `"${key}" is set twice`);
    if (value === undefined) bare = key;
    else values.set(key, value);
  }
  return { text, name, bare, values };
}

/** Decodes the SPEC's values and fills in the defaults. The `reserved` keys are left to the caller. */
export function decodeOptions(
  spec: Spec,
  options: Readonly<Record<string, Option<unknown>>>,
  reserved: readonly string[],
): unknown {
  const keys = Object.keys(options);
  const known = [...keys, ...reserved];
  const listing = known.length > 0 ? `Its options are: ${known.join(", ")}` : "It takes no options";
  const values = new Map(spec.values);
  if (spec.bare !== undefined) {
    if (keys.length === 0) throw badSpec(spec.text, `${spec.name} takes no bare value. ${listing}`);
    if (values.has(keys[0])) throw badSpec(spec.text, `"${keys[0]}" is set twice`);
    values.set(keys[0], spec.bare);
  }
  const unknown = [...values.keys()].find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new RegrainError("unknown-option", `${spec.name} has no option "${unknown}". ${listing}.`);
  }
  return Object.fromEntries(keys.map((key) => [key, decodeOption(spec, key, options[key], values.get(key))]));
}

function decodeOption(spec: Spec, key: string, option: Option<unknown>, text: string | undefined): unknown {
  if (text === undefined) {
    if ("default" in option) return option.default;
    throw badSpec(spec.text, `add ${spec.name}:${key}=… (${option.codec.name}). ${option.description}`);
  }
  const decoded = readings(text)
    .map((reading) => option.codec.decode(reading))
    .find(isRight);
  if (!decoded) throw badSpec(spec.text, `${key} must be ${option.codec.name}, not "${text}"`);
  return decoded.right;
}

function readings(text: string): unknown[] {
  if (text === "true" || text === "false") return [text, text === "true"];
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? [text, Number(text)] : [text];
}

function splitOnce(text: string, separator: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text.trim(), undefined] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

function badSpec(text: string, problem: string): RegrainError {
  return new RegrainError("bad-spec", `Cannot use "${text}": ${problem.replace(/\.$/, "")}.`);
}
