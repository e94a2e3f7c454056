import { totalmem } from "node:os";
import { type FittedModel, formatNumber, type Model, pairCount, type Registry, RegrainError } from "@regrain/core";
import { isRight } from "fp-ts/lib/Either.js";

type BytesPerLink = NonNullable<Model["bytesPerLink"]>;

/** Most models list two ends and two numbers, and stream their samples. */
const USUAL: BytesPerLink = { listed: 24, drawn: 0 };

function bytesPerLink(registry: Registry, spec: string): BytesPerLink {
  const model = registry.resolve("model", spec);
  // A model that is not loaded gets a better message when it is opened.
  return (isRight(model) && model.right.contribution.bytesPerLink) || USUAL;
}

/** Refuses a table of the `count` likeliest links that cannot fit in memory. */
export function checkLinkTableFits(registry: Registry, { spec, given }: FittedModel, count: number): void {
  const { listed } = bytesPerLink(registry, spec);
  const links = Math.min(count, pairCount(given.layer));
  const room = memoryLeft();
  if (links * listed <= room) return;
  const cure = `Ask for fewer than ${formatNumber(Math.floor(room / listed))} with --top, or for none with --top 0.`;
  throw tooLarge(`A table of ${formatNumber(links)} links`, links * listed, room, cure);
}

/** Refuses samples that cannot fit in memory when `atOnce` of them are drawn on this machine. */
export function checkSamplesFit(registry: Registry, { spec, fit }: FittedModel, atOnce: number): void {
  const links = Math.ceil(fit.linkRange?.[1] ?? 0);
  const each = links * bytesPerLink(registry, spec).drawn;
  const room = memoryLeft();
  if (atOnce * each <= room) return;
  const size = `of up to ${formatNumber(links)} links`;
  if (each <= room) {
    const cure = `Draw fewer at once, with --workers ${Math.floor(room / each)}.`;
    throw tooLarge(`Drawing ${atOnce} samples ${size} at once`, atOnce * each, room, cure);
  }
  const cure = "Use a machine with more memory, or fit with the link count if you know it (--links or --mean-degree).";
  throw tooLarge(`A sample ${size}`, each, room, cure);
}

/** Other programs are not counted, so that the same call is refused always or never. A container's limit is. */
function memoryLeft(): number {
  return Math.max(0, Math.min(totalmem(), process.constrainedMemory() || Infinity) - process.memoryUsage.rss());
}

function tooLarge(subject: string, bytes: number, room: number, cure: string): RegrainError {
  const [needed, left] = [bytes, room].map((size) => `${formatNumber(Number((size / 1e9).toPrecision(2)))} GB`);
  return new RegrainError(
    "too-large",
    `${subject} needs about ${needed} of memory, and this machine has ${left} left. ${cure}`,
  );
}
