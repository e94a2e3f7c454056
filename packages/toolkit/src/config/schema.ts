import * as t from "io-ts";
import { configCodec, count, integer, KEY_DESCRIPTIONS } from "./codec.js";

export interface Schema {
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly [keyword: string]: unknown;
}

/** Derived from the codec, so that editors and `regrain run` cannot disagree. */
export function configSchema(): Schema {
  const [required, optional] = configCodec.types;
  const descriptions: Readonly<Record<string, string>> = KEY_DESCRIPTIONS;
  const properties = Object.entries({ ...required.props, ...optional.props }).map(([key, codec]) => [
    key,
    { description: descriptions[key], ...schemaOf(codec) },
  ]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A Regrain benchmark",
    type: "object",
    required: Object.keys(required.props),
    properties: Object.fromEntries(properties),
    additionalProperties: false,
  };
}

function schemaOf(codec: t.Mixed): Schema {
  if (codec === count) return { type: "integer", minimum: 0 };
  if (codec === integer) return { type: "integer" };
  if (codec instanceof t.StringType) return { type: "string" };
  if (codec instanceof t.NumberType) return { type: "number" };
  if (codec instanceof t.BooleanType) return { type: "boolean" };
  if (codec instanceof t.LiteralType) return { const: codec.value };
  if (codec instanceof t.KeyofType) return { enum: Object.keys(codec.keys) };
  if (codec instanceof t.UnionType) return { anyOf: codec.types.map(schemaOf) };
  if (codec instanceof t.ArrayType) return { type: "array", items: schemaOf(codec.type) };
  if (codec instanceof t.DictionaryType) return { type: "object", additionalProperties: schemaOf(codec.codomain) };
  if (codec instanceof t.PartialType) {
    const properties = Object.entries<t.Mixed>(codec.props).map(([key, property]) => [key, schemaOf(property)]);
    return { type: "object", properties: Object.fromEntries(properties), additionalProperties: false };
  }
  throw new Error(`The codec ${codec.name} has no JSON Schema.`);
}
