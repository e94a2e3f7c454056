import * as t from "io-ts";
import { decode } from "../data/codecs.js";
import { refined } from "../extension/options.js";
import { RegrainError, unwrap } from "../result.js";
import { nameSome } from "../text.js";
import type { Id } from "./rows.js";

export function guard<T>(name: string, is: (value: unknown) => boolean): t.Type<T> {
  return refined(name, (value): value is T => is(value));
}

export const id = guard<Id>("text or a number", (value) =>
  typeof value === "string" ? value !== "" : Number.isFinite(value),
);

export const list = guard<readonly unknown[]>("an array", Array.isArray);

const options = guard<Record<string, unknown>>("an object of options", t.UnknownRecord.is);

export function decoded<T>(codec: t.Decoder<unknown, T>, value: unknown, subject: string): T {
  return unwrap(decode(codec, value, "bad-input", subject));
}

/** Checks a call's options. A misspelt key would otherwise be ignored, and change the results in silence. */
export function checkOptions(subject: string, value: unknown, required: t.Props, optional: t.Props): void {
  const given = unwrap(decode(options, value, "bad-call", subject));
  const known = Object.keys({ ...required, ...optional });
  const unknown = Object.keys(given).filter((key) => !known.includes(key));
  if (unknown.length > 0) {
    const message = `${subject} has no option ${nameSome(unknown)}. Its options are: ${known.join(", ")}.`;
    throw new RegrainError("unknown-option", message);
  }
  unwrap(decode(t.intersection([t.type(required), t.partial(optional)]), given, "bad-call", subject));
}
