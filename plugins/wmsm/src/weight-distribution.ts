import { logBinomial, logPoisson, type Marks } from "@regrain/numerics";

export interface WeightLaw {
  /** λ = δ·sᵢ·sⱼ, the mean number of events. */
  readonly intensity: number;
  readonly rho: number;
  readonly marks: Marks;
}

/** Terms this far below the largest, in logs, no longer show in a double. */
const NEGLIGIBLE = 40;

/**
 * log P(W = weight). With exponential marks it is the log density for a positive weight, and log P(W = 0) at 0.
 * It takes about a hundred terms, however large the weight is.
 */
export function logWeightProbability(weight: number, { intensity, rho, marks }: WeightLaw): number {
  if (!(intensity >= 0 && rho > 0) || (marks === "geometric" && rho > 1)) {
    throw new RangeError(`There is no ${marks} weight law with λ = ${intensity} and ρ = ${rho}.`);
  }
  if (weight === 0) return -intensity;
  if (weight < 0 || intensity === 0) return -Infinity;
  if (marks === "exponential") {
    const logTerm = (events: number): number => logPoisson(events, intensity) + logPoisson(events - 1, rho * weight);
    return Math.log(rho) + logSumAround(logTerm, Math.sqrt(intensity * rho * weight), Infinity);
  }
  if (!Number.isInteger(weight)) return -Infinity;
  if (rho === 1) return logPoisson(weight, intensity);
  const logTerm = (events: number): number => logPoisson(events, intensity) + logBinomial(events - 1, weight - 1, rho);
  // Neighbouring terms are equal where k² = odds·(weight − k).
  const odds = (intensity * rho) / (1 - rho);
  return Math.log(rho) + logSumAround(logTerm, (2 * weight) / (1 + Math.sqrt(1 + (4 * weight) / odds)), weight);
}

/** log Σ exp(logTerm(k)) over k from 1 to `last`, for terms that fall away on both sides of `peak`. */
function logSumAround(logTerm: (events: number) => number, peak: number, last: number): number {
  const centre = Math.min(Math.max(1, Math.round(peak)), last);
  // A wide, smooth bump is summed to the last digit from a few points per standard deviation.
  const deviation = 1 / Math.sqrt(2 / centre + 1 / (last - centre + 1));
  const stride = Math.max(1, Math.floor(deviation / 4));
  const top = logTerm(centre);
  let sum = 1;
  for (const step of [-stride, stride]) {
    for (let events = centre + step; events >= 1 && events <= last; events += step) {
      const relative = logTerm(events) - top;
      if (!(relative > -NEGLIGIBLE)) break;
      sum += Math.exp(relative);
    }
  }
  return top + Math.log(sum * stride);
}
