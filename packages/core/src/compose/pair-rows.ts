import * as t from "io-ts";
import type { PredictionTable } from "../benchmark/predictions.js";
import type { DistanceTable, EdgeTable } from "../data/tables.js";
import { codecs } from "../extension/options.js";
import { RegrainError } from "../result.js";
import { decoded, id } from "./decode.js";

const amount = codecs.number(0);
const ends = { source: id, target: id };
const EDGE = "{ source, target, value } or [source, target, value]";
const byValue = t.type({ ...ends, value: amount }, EDGE);
const byWeight = t.type({ ...ends, weight: amount }, EDGE);
const distance = t.type({ ...ends, km: amount }, "{ source, target, km } or [source, target, km]");

type Triple = readonly [source: string, target: string, amount: number];

/** A tuple as an object, so that one codec serves both and an error can name the field. */
export function named(row: unknown, last: string, subject: string): unknown {
  if (!Array.isArray(row)) return row;
  if (row.length === 3) return { source: row[0], target: row[1], [last]: row[2] };
  throw new RegrainError("bad-input", `${subject} must be [source, target, ${last}], and has ${row.length} items.`);
}

function edgeOf(row: unknown, subject: string): Triple {
  const fields = named(row, "value", subject) as { readonly value?: unknown; readonly weight?: unknown } | undefined;
  if (fields?.weight === undefined) {
    const { source, target, value } = decoded(byValue, fields, subject);
    return [String(source), String(target), value];
  }
  if (fields.value !== undefined && fields.value !== fields.weight) {
    throw new RegrainError("bad-input", `${subject} has both a value and a weight. Keep the one that is the flow.`);
  }
  const { source, target, weight } = decoded(byWeight, fields, subject);
  return [String(source), String(target), weight];
}

/** The table of the rows at `places`, by default all. `name` is the option that they came from. */
export function edgeTable(rows: readonly unknown[], name: string, places?: readonly number[]): EdgeTable {
  return pairTable(places?.length ?? rows.length, (at) => {
    const place = places ? places[at] : at;
    return edgeOf(rows[place], `${name}[${place}]`);
  });
}

/** The same where a value may be null, which becomes NaN. */
export function openEdgeTable(rows: readonly unknown[], name: string, places?: readonly number[]): EdgeTable {
  return pairTable(places?.length ?? rows.length, (at) => {
    const place = places ? places[at] : at;
    const subject = `${name}[${place}]`;
    const fields = named(rows[place], "value", subject) as { readonly value?: unknown } | undefined;
    if (fields?.value !== null) return edgeOf(fields, subject);
    const { source, target } = decoded(t.type(ends), fields, subject);
    return [String(source), String(target), Number.NaN];
  });
}

/** Turns the rows without a value into withheld cells. */
export function withheldApart({ ids, source, target, weight }: EdgeTable): EdgeTable {
  const isWithheld = (_: number, row: number): boolean => Number.isNaN(weight[row]);
  const suppressed = { source: source.filter(isWithheld), target: target.filter(isWithheld) };
  return { ids, source, target, weight: weight.map((flow) => flow || 0), suppressed };
}

export function distanceTable(rows: readonly unknown[]): DistanceTable {
  const { weight, ...pairs } = pairTable(rows.length, (at) => {
    const subject = `distances[${at}]`;
    const { source, target, km } = decoded(distance, named(rows[at], "km", subject), subject);
    return [String(source), String(target), km];
  });
  return { ...pairs, km: weight };
}

/** The places of each split's rows. */
export function placesBySplit(rows: readonly unknown[], name: string, key: string): Map<string | null, number[]> {
  if (rows.length === 0) return new Map([[null, [...rows.keys()]]]);
  const codec = t.type({ [key]: id }, `an object with the key ${key}`);
  const placesOf = new Map<string | null, number[]>();
  for (const [at, row] of rows.entries()) {
    const split = String(decoded(codec, row, `${name}[${at}]`)[key]);
    if (!placesOf.get(split)?.push(at)) placesOf.set(split, [at]);
  }
  return placesOf;
}

const predictionRow = t.type({
  source: id,
  target: id,
  probability: codecs.number(0, 1),
  expectedWeight: codecs.number(0),
});

export function predictionTable(
  rows: readonly unknown[],
  name: string,
  places: readonly number[] = [...rows.keys()],
): PredictionTable {
  const checked = places.map((at) => {
    const fields = decoded(t.UnknownRecord, rows[at], `${name}[${at}]`);
    return decoded(predictionRow, { expectedWeight: fields.expected_weight, ...fields }, `${name}[${at}]`);
  });
  const flows = checked.map(({ source, target, expectedWeight }) => [source, target, expectedWeight]);
  return { ...edgeTable(flows, name), probability: Float64Array.from(checked, ({ probability }) => probability) };
}

function pairTable(count: number, rowAt: (at: number) => Triple): EdgeTable {
  const numbers = new Map<string, number>();
  const numberOf = (node: string): number => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  const [source, target, weight] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
  for (let at = 0; at < count; at++) {
    const row = rowAt(at);
    source[at] = numberOf(row[0]);
    target[at] = numberOf(row[1]);
    weight[at] = row[2];
  }
  return { ids: [...numbers.keys()], source, target, weight };
}
