import { isNumber } from "./format.js";

/** The distinct values, in order of first appearance. */
export function distinct<T, V>(items: readonly T[], pick: (item: T) => V): V[] {
  return [...new Set(items.map(pick))];
}

/** The items that share a key, in order of first appearance. */
export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The mean of the values that are defined, or null if none is. */
export function meanOf<T>(items: readonly T[], pick: (item: T) => number | null | undefined): number | null {
  const values = items.map(pick).filter(isNumber);
  return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : null;
}
