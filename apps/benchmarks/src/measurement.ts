/** One figure. `input` names the data, and `size` is their number of nodes. */
export interface Measurement {
  readonly work: string;
  readonly tool: string;
  readonly input: string;
  readonly size: number;
  readonly seconds: number;
  readonly megabytes?: number;
  /** The linked cells of the coarse table. */
  readonly cells?: number;
  /** The largest relative difference from the direct sum, or for another tool from Regrain. */
  readonly error?: number;
}

export type Note = (work: string, figures: Partial<Measurement> & Pick<Measurement, "seconds">) => void;

/** One group of measurements on one input. Each runs in a process of its own, so that none warms or litters another. */
export type Part = (job: { input: string; size: number; scratch: string }, note: Note) => Promise<void>;

export const REGRAIN = "Regrain";

const WARM_UP_SECONDS = 0.3;
const BUDGET_SECONDS = 1.5;
/** Work this long warms itself up, and is timed once. */
export const LONG_SECONDS = 8;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Prepares one run, untimed, and gives the work to time. */
export type Trial = () => () => unknown;

/**
 * Each trial's median over 3 to 101 rounds, after warming up. They take turns, so that a machine whose speed drifts
 * leaves their ratios alone.
 */
export async function timeInTurns(trials: readonly Trial[], leastRounds = 3): Promise<number[]> {
  const round = async (): Promise<number[]> => {
    const times: number[] = [];
    for (const trial of trials) {
      const work = trial();
      const start = performance.now();
      await work();
      times.push((performance.now() - start) / 1000);
    }
    return times;
  };
  const after = (seconds: number): (() => boolean) => {
    const end = performance.now() + 1000 * seconds;
    return () => performance.now() > end;
  };
  const warm = after(WARM_UP_SECONDS);
  const first = await round();
  if (Math.max(...first) > LONG_SECONDS) return first;
  while (!warm()) await round();
  const [rounds, spent] = [[] as number[][], after(BUDGET_SECONDS)];
  while (rounds.length < leastRounds || (!spent() && rounds.length < 101)) rounds.push(await round());
  return trials.map((_, trial) => median(rounds.map((times) => times[trial])));
}

/** The same for one piece of work. `prepare` is not timed. */
export async function time<T>(
  work: (prepared: T) => unknown,
  prepare: () => T = () => undefined as T,
): Promise<number> {
  const [seconds] = await timeInTurns([(): (() => unknown) => work.bind(undefined, prepare())]);
  return seconds;
}

export function peakMegabytes(): number {
  return (process.resourceUsage().maxRSS * 1024) / 1e6;
}

/** Fails the run if two answers differ, since the speed of a wrong answer means nothing. */
export function agreement(
  what: string,
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance: number,
): number {
  let error = 0;
  for (let at = 0; at < expected.length; at++) error = Math.max(error, Math.abs(actual[at] / expected[at] - 1));
  if (error <= tolerance) return error;
  throw new Error(`${what}: the answers differ by ${error}, and may differ by ${tolerance}.`);
}
