import { isRight } from "fp-ts/lib/Either.js";
import * as t from "io-ts";
import type { FittedModel } from "../pipeline/fitted-model.js";
import { fail, ok, type Result } from "../result.js";
import { preview } from "../text.js";

function instanceOf<T>(name: string, type: abstract new (...args: never[]) => T): t.Type<T> {
  const is = (value: unknown): value is T => value instanceof type;
  return new t.Type(
    name,
    is,
    (value, context) => (is(value) ? t.success(value) : t.failure(value, context)),
    t.identity,
  );
}

export const float64s = instanceOf<Float64Array>("Float64Array", Float64Array);
export const int32s = instanceOf<Int32Array>("Int32Array", Int32Array);
const pairs = t.type({ source: int32s, target: int32s });
export const links = t.type({ ...pairs.props, weight: float64s });
const nodeValues = t.type({ out: float64s, in: float64s });
export const layer = t.type({
  size: t.number,
  directed: t.boolean,
  selfLoops: t.boolean,
  strength: nodeValues,
  totalStrength: t.number,
});
export const network = t.intersection([layer, links]);
export const grouping = t.type({ groups: t.number, groupOf: int32s });
export const notice = t.type({ code: t.string, message: t.string });
const parameters = t.record(t.string, t.number);
export const range = t.tuple([t.number, t.number]);
export const fit = t.intersection([
  t.type({ parameters }),
  t.partial({
    settings: t.record(t.string, t.string),
    interval: t.type({ lower: parameters, upper: parameters }),
    arrays: t.record(t.string, float64s),
    linkRange: range,
    notes: t.array(t.string),
  }),
]);
export const knowledge = t.partial({
  partition: grouping,
  coarseLinks: t.number,
  coarseFlows: links,
  links: t.number,
  places: t.union([t.type({ lat: float64s, lon: float64s }), t.type({ km: float64s })]),
  columns: t.type({ numbers: t.record(t.string, float64s), texts: t.record(t.string, t.array(t.string)) }),
  unknownCells: pairs,
  knownPairs: links,
  degrees: nodeValues,
  purchases: links,
  sales: links,
});

/** Decodes a `FittedModel` that came from another process. @internal */
export const fittedModelCodec: t.Decoder<unknown, FittedModel> = t.type({
  spec: t.string,
  plugin: t.type({ name: t.string, version: t.string }),
  fit,
  given: t.intersection([t.type({ layer }), knowledge]),
});

/**
 * Decodes outside data. The failure has the given `code`, and its message gives `subject` and the key's path.
 * @internal
 */
export function decode<T>(codec: t.Decoder<unknown, T>, value: unknown, code: string, subject: string): Result<T> {
  const decoded = codec.decode(value);
  if (isRight(decoded)) return ok(decoded.right);
  // Of a union's branches, the one that got furthest is likeliest to be the one that was meant.
  const error = decoded.left.reduce((best, next) => (next.context.length > best.context.length ? next : best));
  const found = error.value === undefined ? "it is missing" : `found ${preview(error.value)}`;
  const { name } = error.context[error.context.length - 1].type;
  const cure = name === "string" && typeof error.value === "number" ? ". Put it in quotes" : "";
  const problem = error.message ?? `must be ${name === "string" ? "text" : name}; ${found}${cure}`;
  return fail(code, `${subject}: ${pathOf(error.context) || "the whole"} ${problem}.`);
}

function pathOf(context: t.Context): string {
  let path = "";
  for (let depth = 1; depth < context.length; depth++) {
    const parent = context[depth - 1];
    const { _tag: tag } = parent.type as { _tag?: string };
    if (tag === "UnionType" || tag === "IntersectionType") continue;
    path += Array.isArray(parent.actual) ? `[${context[depth].key}]` : `${path ? "." : ""}${context[depth].key}`;
  }
  return path;
}
