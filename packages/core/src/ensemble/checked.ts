import { RegrainError } from "../result.js";
import { formatNumber, preview } from "../text.js";
import type { Ensemble, RankedPairs } from "./ensemble.js";

type PairMethods = Pick<Ensemble, "probability" | "expectedWeight" | "logAbsence">;

const selfChecking = new WeakSet<object>();

/** A typed array would take "10" for 10, and give nothing for −1, so either would get an answer that looks right. */
export function checkNode(node: number, size: number): void {
  if (!(Number.isInteger(node) && node >= 0 && node < size)) throw notANode(node, size);
}

export function checkSide(side: string): void {
  if (side !== "out" && side !== "in") throw badCall(`The side must be "out" or "in"; found ${preview(side)}.`);
}

export function checkCount(count: number): void {
  if (!(typeof count === "number" && count >= 0)) {
    throw badCall(`The number of pairs must be a number from 0 up; found ${preview(count)}.`);
  }
}

/** Marks methods that call `checkNode` themselves, which spares hot loops a second call. */
export function checkingThemselves(methods: PairMethods): PairMethods {
  for (const method of Object.values(methods)) selfChecking.add(method);
  return methods;
}

/** The probabilities by which each `partners` ranks. A plugin may have replaced those, and left `partners` behind. */
const ranksBy = new WeakMap<object, Ensemble["probability"]>();

/** The same ensemble, which refuses arguments that mean nothing to it. */
export function checked(ensemble: Ensemble): Ensemble {
  const { size } = ensemble.layer;
  const isStale = (method: object): boolean => (ranksBy.get(method) ?? ensemble.probability) !== ensemble.probability;
  const partners = ensemble.partners && !isStale(ensemble.partners) ? ensemble.partners : undefined;
  const ofPair = (name: keyof PairMethods): PairMethods[typeof name] => {
    if (selfChecking.has(ensemble[name])) return ensemble[name];
    return (source, target) => {
      checkNode(source, size);
      checkNode(target, size);
      return ensemble[name](source, target);
    };
  };
  const checkedPartners: Ensemble["partners"] =
    partners &&
    ((node, side, count): RankedPairs => {
      checkNode(node, size);
      checkSide(side);
      checkCount(count);
      return partners.call(ensemble, node, side, count);
    });
  const probability = ofPair("probability");
  if (checkedPartners) ranksBy.set(checkedPartners, probability);
  return {
    ...ensemble,
    probability,
    expectedWeight: ofPair("expectedWeight"),
    logAbsence: ofPair("logAbsence"),
    neighbourSums(term, side, values): Float64Array {
      checkSide(side);
      if (values && values.length !== size) {
        throw badCall(`The values must be one for each of the ${formatNumber(size)} nodes; found ${values.length}.`);
      }
      return ensemble.neighbourSums(term, side, values);
    },
    topPairs(count): RankedPairs {
      checkCount(count);
      return ensemble.topPairs(count);
    },
    partners: checkedPartners,
  };
}

function notANode(value: unknown, size: number): RegrainError {
  return new RegrainError(
    "bad-node",
    `${preview(value)} is not a node's number: an ensemble numbers its nodes from 0 to ${size - 1}. ` +
      "To ask by id, use the model's pair(source, target) or numberOf(id).",
  );
}

function badCall(message: string): RegrainError {
  return new RegrainError("bad-call", message);
}
