import { saysTotal, type TotalName, totalName } from "../labels/total-names.js";
import type { Line, Pairs } from "../table/pairs.js";
import { isTotal, Running } from "./match.js";
import type { Margins } from "./matrix-margins.js";
import { innerProducts, Span, type Sparse } from "./span.js";

/** A margin where it crosses the sectors or, without a `line`, all sectors added up. */
interface Term {
  readonly line?: Line;
  readonly cells: { places: number[]; values: number[] };
}

/** The search takes time as the cube of this. */
const MOST_MARGINS = 1000;

/**
 * The margins that add up others, with or without the block: value added, final uses, output. They are compared only
 * where they cross the sectors, as the corner where margins meet is often left empty. `inner` has the block's own totals.
 */
export function findMarginSums(
  pairs: Pairs,
  { rows, columns, totals }: Margins,
  inner: ReadonlySet<number>,
): Set<Line> {
  const { ids, source, target, weight } = pairs;
  const sums = [rows, columns].flatMap((lines, side) => {
    if (lines.length > MOST_MARGINS) return [];
    const [own, cross, others] = side === 0 ? [source, target, columns] : [target, source, rows];
    const outside = new Set([...inner, ...others.map(({ node }) => node)]);
    const block: Term = { cells: { places: [], values: [] } };
    const terms = new Map<number, Term>(lines.map((line) => [line.node, { line, cells: { places: [], values: [] } }]));
    for (let at = 0; at < weight.length; at++) {
      if (outside.has(cross[at]) || inner.has(own[at])) continue;
      const { cells } = terms.get(own[at]) ?? block;
      cells.places.push(cross[at]);
      cells.values.push(weight[at]);
    }
    return sumsAmong([block, ...[...terms.values()].filter(({ line }) => !line || !totals.has(line))], ids);
  });
  return new Set([...totals, ...sums]);
}

/** From the smallest term up, each is tried as a sum of those before it. */
function sumsAmong(terms: readonly Term[], ids: readonly string[]): Line[] {
  const sorted = terms
    .map((term) => ({ ...term, vector: addUp(term.cells) }))
    .map((term) => ({ ...term, size: term.vector.values.reduce((sum, value) => sum + Math.abs(value || 0), 0) }))
    .filter(({ size }) => size > 0)
    .sort((a, b) => a.size - b.size);
  const span = new Span(
    innerProducts(
      sorted.map(({ vector }) => vector),
      ids.length,
    ),
  );
  const block = terms.filter(({ line }) => !line);
  const parts: Term[] = [];
  const sums: Line[] = [];
  for (const [at, term] of sorted.entries()) {
    const { line, vector } = term;
    const fitted = span.project(at).flatMap(({ vector, weight }) => (weight > 0.5 ? sorted[vector] : []));
    // With few sectors the fit is not unique, so the usual sums are tried as well.
    const trials = [fitted, block, parts, parts.filter((part) => part.line)];
    const isSum = (members: readonly Term[]): boolean => {
      const sum = new Running(ids.length);
      for (const { cells } of members) {
        for (let cell = 0; cell < cells.places.length; cell++) sum.add(cells.places[cell], cells.values[cell]);
      }
      return isTotal(line && nameOf(line, ids), sum.compare(vector.places, vector.values));
    };
    if (line && trials.some(isSum)) sums.push(line);
    else {
      span.extend();
      parts.push(term);
    }
  }
  return sums;
}

function nameOf({ node, description }: Line, ids: readonly string[]): TotalName {
  return totalName(saysTotal(description) ? description : ids[node]);
}

function addUp({ places, values }: Sparse): Sparse {
  const sums = new Map<number, number>();
  for (const [at, place] of places.entries()) sums.set(place, (sums.get(place) ?? 0) + values[at]);
  return { places: [...sums.keys()], values: [...sums.values()] };
}
