import type { MassFunction } from "@regrain/numerics/internal";
import { RegrainError } from "../result.js";
import type { Pair, PairTerm } from "./ensemble.js";

/** The law of a pair as a function of its mass m > 0, the product of the two strengths. */
export interface PairLaw {
  /** Must not decrease. It may have kinks or jumps, at some cost in speed. */
  probability(mass: number): number;
  /** The expected flow. */
  weight(mass: number): number;
  /** log(1 − p). Worth giving if p can round to 1. */
  logAbsence?(mass: number): number;
}

/** The code of the error that the pipelines put the model's name on. */
export const INVALID_LAW = "invalid-law";

export function checkProbability(p: number): number {
  if (p >= 0 && p <= 1) return p;
  throw new RegrainError(INVALID_LAW, `it gave the link probability ${p}, which is outside [0, 1].`);
}

export function checkWeight(weight: number): number {
  if (weight >= 0 && weight < Infinity) return weight;
  throw new RegrainError(INVALID_LAW, `it gave the expected weight ${weight}, which is not a number from 0 up.`);
}

/** Evaluates only what is asked of it. */
export class LawPair implements Pair {
  mass = Number.NaN;
  readonly #law: PairLaw;
  readonly #weightScale: number;

  constructor(law: PairLaw, weightScale = 1) {
    this.#law = law;
    this.#weightScale = weightScale;
  }

  at(mass: number): this {
    this.mass = mass;
    return this;
  }

  get probability(): number {
    return checkProbability(this.#law.probability(this.mass));
  }

  get weight(): number {
    return this.#weightScale * checkWeight(this.#law.weight(this.mass));
  }

  get logAbsence(): number {
    return this.#law.logAbsence ? this.#law.logAbsence(this.mass) : Math.log1p(-this.probability);
  }
}

export const NO_PAIR: Pair = { probability: 0, weight: 0, logAbsence: 0 };

export function termOfMass(term: PairTerm, pair: LawPair): MassFunction {
  return (mass) => term(pair.at(mass));
}
