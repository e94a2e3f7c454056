import { blockEnsemble, type Ensemble, type PairLaw, type Random } from "@regrain/core";
import type { Block, Table } from "./table.js";

/** A linked block pair holds one event or more, and each falls on a fine pair with probability q = m/M. */
export interface EventLaw extends PairLaw {
  logAbsence(mass: number): number;
  drawEvents(random: Random): number;
  /** The weight of a link with so many events. Without it, the events share the observed flow. */
  drawWeight?(random: Random, events: number): number;
}

/** Links within a block pair depend on each other, so a sampler needs more than each pair's law. */
export interface EventEnsemble extends Ensemble {
  readonly table: Table;
  /** Parallel to the table's blocks. */
  readonly eventLaws: readonly EventLaw[];
}

/** Each law's probability must be a power series in mass^seriesExponent. */
export function tableEnsemble(
  { layer, partition, blocks }: Table,
  laws: readonly PairLaw[],
  seriesExponent = 1,
): Ensemble {
  return blockEnsemble(
    layer,
    partition,
    blocks.map(({ from, to }, block) => ({ from, to, law: laws[block] })),
    { seriesExponent },
  );
}

export function eventEnsemble(table: Table, lawOf: (block: Block) => EventLaw): EventEnsemble {
  const eventLaws = table.blocks.map(lawOf);
  return { ...tableEnsemble(table, eventLaws), table, eventLaws };
}

export function isEventEnsemble(ensemble: Ensemble): ensemble is EventEnsemble {
  return "eventLaws" in ensemble;
}
