import { nameSome, RegrainError } from "@regrain/core";

export const CURE = "Restore it, or run `regrain reconstruct` again.";

export function damaged(name: string, problem: string): RegrainError {
  return new RegrainError("bad-model", `${name} is damaged: ${problem}. ${CURE}`);
}

/** The long lists of a parsed file. They are checked in plain loops, as a codec would keep a record of each item. */
export class Lists {
  private readonly file: Readonly<Record<string, unknown>>;
  private readonly name: string;

  constructor(file: Readonly<Record<string, unknown>>, name: string) {
    this.file = file;
    this.name = name;
  }

  check(holds: boolean, problem: string): void {
    if (!holds) throw damaged(this.name, problem);
  }

  has(...keys: string[]): boolean {
    return keys.some((key) => this.file[key] !== undefined);
  }

  texts(key: string, length?: number): string[] {
    return this.list<string>(key, length, "text", (item) => typeof item === "string");
  }

  names(key: string, length?: number): string[] {
    const names = this.texts(key, length);
    // Regrain saves names in sorted order, which shows at no cost that they differ.
    const sorted = names.every((name, at) => at === 0 || names[at - 1] < name) ? names : names.toSorted();
    const repeated = sorted.filter((name, at) => name === sorted[at + 1]);
    this.check(repeated.length === 0, `${key} repeats ${nameSome(repeated)}`);
    return names;
  }

  amounts(key: string, length?: number): Float64Array {
    const isAmount = (item: unknown): boolean => typeof item === "number" && item >= 0 && item < Infinity;
    return new Float64Array(this.list<number>(key, length, "a number from 0 up", isAmount));
  }

  numbers(key: string, length?: number): Float64Array {
    return new Float64Array(this.list<number>(key, length, "a number", Number.isFinite));
  }

  /** Numbers from `least` up, where null stands for an unknown one. */
  someNumbers(key: string, length: number | undefined, least: number): Float64Array {
    const accepts = (item: unknown): boolean => item === null || (Number.isFinite(item) && (item as number) >= least);
    const wanted = `a number${least > -Infinity ? ` from ${least} up` : ""}, or null`;
    return new Float64Array(this.list<number | null>(key, length, wanted, accepts).map((item) => item ?? Number.NaN));
  }

  indexes(key: string, length: number | undefined, bound: number): Int32Array {
    const isIndex = (item: unknown): boolean => isCount(item, bound - 1);
    return new Int32Array(this.list<number>(key, length, `a whole number below ${bound}`, isIndex));
  }

  private list<T>(key: string, length: number | undefined, wanted: string, accepts: (item: unknown) => boolean): T[] {
    const list = this.file[key];
    if (!Array.isArray(list)) throw damaged(this.name, `${key} must be a list`);
    this.check(list.length === (length ?? list.length), `${key} has ${list.length} items, and must have ${length}`);
    const wrong = list.findIndex((item) => !accepts(item));
    this.check(wrong < 0, `${key}[${wrong}] must be ${wanted}`);
    return list;
  }
}

export function isCount(value: unknown, most: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most;
}
