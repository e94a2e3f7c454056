import * as t from "io-ts";

/** One option of a contribution. Without a `default` it must be given. */
export interface Option<T> {
  /** Any io-ts codec. Text from a SPEC is tried as it is, then as a number or a boolean. */
  readonly codec: t.Decoder<unknown, T>;
  readonly description: string;
  readonly default?: T;
}

/** The first option is the one that `name:value` sets. */
export type Options<O> = { readonly [K in keyof O]: Option<O[K]> };

export function refined<T>(name: string, is: (value: unknown) => value is T): t.Type<T> {
  return new t.Type(
    name,
    is,
    (value, context) => (is(value) ? t.success(value) : t.failure(value, context)),
    t.identity,
  );
}

function numeric(noun: string, test: (value: unknown) => boolean, min: number, max: number): t.Type<number> {
  const lower = min > -Infinity ? ` from ${min}` : "";
  const upper = max < Infinity ? ` up to ${max}` : "";
  return refined(
    `${noun}${lower}${upper}`,
    (value): value is number => test(value) && (value as number) >= min && (value as number) <= max,
  );
}

/** Codecs for the usual kinds of option, named so that they read well in an error. */
export const codecs = {
  text: refined("text", (value): value is string => typeof value === "string"),
  boolean: refined("true or false", (value): value is boolean => typeof value === "boolean"),
  number: (min = -Infinity, max = Infinity): t.Type<number> => numeric("a number", Number.isFinite, min, max),
  integer: (min = -Infinity, max = Infinity): t.Type<number> =>
    numeric("a whole number", Number.isSafeInteger, min, max),
  choice: <const T extends string>(...choices: readonly T[]): t.Type<T> =>
    refined(`one of ${choices.join(", ")}`, (value): value is T => choices.includes(value as T)),
};
