import { type Random, randomBinomial, randomGamma } from "@regrain/numerics";

/** Some events, and the flow that they share by a flat Dirichlet. */
export interface Load {
  readonly events: number;
  readonly flow: number;
}

const NOTHING: Load = { events: 0, flow: 0 };

/** Deals a load out to two parts with these masses: the events by a binomial, and the flow by the matching beta. */
export function splitLoad(random: Random, load: Load, firstMass: number, secondMass: number): [Load, Load] {
  // The lighter part is the one drawn, so that it keeps its digits beside a part 10¹⁶ times heavier.
  const firstIsLighter = firstMass < secondMass;
  const lighterMass = firstIsLighter ? firstMass : secondMass;
  const canSplit = lighterMass > 0 && load.events > 0;
  const events = canSplit ? randomBinomial(random, load.events, lighterMass / (firstMass + secondMass)) : 0;
  const [lighter, heavier] = takeEvents(random, load, events);
  return firstIsLighter ? [lighter, heavier] : [heavier, lighter];
}

function takeEvents(random: Random, load: Load, events: number): [taken: Load, left: Load] {
  if (events === 0) return [NOTHING, load];
  if (events === load.events) return [load, NOTHING];
  const taken = randomGamma(random, events);
  const left = randomGamma(random, load.events - events);
  const unit = load.flow / (taken + left);
  return [
    { events, flow: taken * unit },
    { events: load.events - events, flow: left * unit },
  ];
}
