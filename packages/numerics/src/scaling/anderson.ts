// Anderson (1965) acceleration of an iteration on positive numbers. It works on their logarithms.
import { dot } from "./dot.js";

const MAX_MEMORY = 20;
/** The numbers that the remembered steps may hold. */
const MEMORY_BUDGET = 1e7;
const RIDGE = 1e-10;
/** An extrapolation is undone if the step after it is this many times longer than the one before. */
const SETBACK = 3;
/** In logs. Where factors must grow without end, the best fit is too far off to be trusted. */
const LONGEST_JUMP = 3;

interface Iterate {
  readonly outcome: Float64Array;
  readonly step: Float64Array;
}

/** Call `extrapolate` between steps. It moves `state` to the mix of recent outcomes whose steps cancel best. */
export class Anderson {
  readonly #state: readonly Float64Array[];
  readonly #size: number;
  #start?: Float64Array;
  #last?: Iterate;
  /** Differences between successive iterates, and the inner products of their steps. */
  #changes: Iterate[] = [];
  #products: number[][] = [];

  constructor(state: readonly Float64Array[]) {
    this.#state = state;
    this.#size = state.reduce((sum, part) => sum + part.length, 0);
  }

  extrapolate(): void {
    const outcome = this.#read();
    const [start, last] = [this.#start, this.#last];
    this.#start = outcome;
    if (!start) return;
    const step = difference(outcome, start);
    if (last && this.#changes.length > 0 && !(dot(step, step) < SETBACK ** 2 * dot(last.step, last.step))) {
      [this.#changes, this.#products, this.#last] = [[], [], undefined];
      this.#write(last.outcome);
      return;
    }
    this.#last = { outcome, step };
    if (!last) return;
    this.#remember({ outcome: difference(outcome, last.outcome), step: difference(step, last.step) });
    this.#write(this.#mix(this.#last));
  }

  #remember(change: Iterate): void {
    if (this.#changes.length >= Math.min(MAX_MEMORY, Math.max(3, MEMORY_BUDGET / (2 * this.#size)))) {
      this.#changes.shift();
      this.#products = this.#products.slice(1).map((row) => row.slice(1));
    }
    this.#changes.push(change);
    this.#products.push(this.#changes.map(({ step }) => dot(step, change.step)));
  }

  #mix({ outcome, step }: Iterate): Float64Array {
    const shares = solveSymmetric(
      this.#products,
      this.#changes.map((change) => dot(change.step, step)),
    );
    const jump = new Float64Array(this.#size);
    for (const [at, { outcome: change }] of this.#changes.entries()) {
      for (let i = 0; i < jump.length; i++) jump[i] -= shares[at] * change[i];
    }
    let longest = LONGEST_JUMP;
    for (let i = 0; i < jump.length; i++) longest = Math.max(longest, Math.abs(jump[i]));
    if (!(longest < Infinity)) return outcome;
    for (let i = 0; i < jump.length; i++) jump[i] = outcome[i] + (jump[i] * LONGEST_JUMP) / longest;
    return jump;
  }

  #read(): Float64Array {
    const logs = new Float64Array(this.#size);
    let at = 0;
    for (const part of this.#state) for (let i = 0; i < part.length; i++) logs[at++] = part[i] && Math.log(part[i]);
    return logs;
  }

  #write(logs: Float64Array): void {
    let at = 0;
    for (const part of this.#state) for (let i = 0; i < part.length; i++, at++) part[i] &&= Math.exp(logs[at]);
    this.#start = logs;
  }
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] - b[i];
  return result;
}

/** Cholesky's method on the lower triangle of a matrix that may be all but singular. */
function solveSymmetric(lower: readonly number[][], right: readonly number[]): number[] {
  const root = lower.map((row) => [...row]);
  const solution = [...right];
  for (let i = 0; i < root.length; i++) {
    for (let j = 0; j <= i; j++) {
      for (let k = 0; k < j; k++) root[i][j] -= root[i][k] * root[j][k];
      root[i][j] = j < i ? root[i][j] / root[j][j] : Math.sqrt(Math.max(0, root[i][i]) + RIDGE * lower[i][i]);
    }
    for (let k = 0; k < i; k++) solution[i] -= root[i][k] * solution[k];
    solution[i] /= root[i][i];
  }
  for (let i = root.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < root.length; k++) solution[i] -= root[k][i] * solution[k];
    solution[i] /= root[i][i];
  }
  return solution;
}
