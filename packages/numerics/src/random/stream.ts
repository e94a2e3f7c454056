import seedrandom from "seedrandom";

/** Uniform on (0, 1), with 53 random bits. */
export type Random = () => number;

/**
 * The stream that belongs to a key such as (seed, job, sample number), whatever other streams were used before it.
 */
export function randomStream(...key: readonly (string | number)[]): Random {
  // Alea hashes the key into its state.
  const next = seedrandom.alea(JSON.stringify(key));
  return () => {
    const value = next() + ((next() * 2 ** 21) | 0) * 2 ** -53;
    return value > 0 ? value : 2 ** -54;
  };
}
