import { type FittedModel, formatNumber, pairCount, type Registry } from "@regrain/core";
import { bytesPer, checkFits, memoryLeft } from "@regrain/core/internal";

/** Refuses to fit the models to so many nodes, over all splits, if the results cannot fit in memory together. */
export function checkModelsFit(registry: Registry, specs: readonly string[], nodes: number): void {
  checkFits({
    bytes: specs.reduce((sum, spec) => sum + nodes * bytesPer(registry, spec).node, 0),
    subject: `Reconstructing ${formatNumber(nodes)} nodes`,
    cure: `Use a machine with more memory, or ${specs.length > 1 ? "one model at a time" : "group the smallest nodes"}.`,
  });
}

/** Refuses a table of the `count` likeliest links that cannot fit in memory. */
export function checkLinkTableFits(registry: Registry, { spec, given }: FittedModel, count: number): void {
  const [links, each, room] = [
    Math.min(count, pairCount(given.layer)),
    bytesPer(registry, spec).listedLink,
    memoryLeft(),
  ];
  const cure = `Ask for fewer than ${formatNumber(Math.floor(room / each))} with --top, or for none with --top 0.`;
  checkFits({ bytes: links * each, subject: `A table of ${formatNumber(links)} links`, cure }, room);
}
