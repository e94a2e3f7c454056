const NEXT = 0;
const LIMIT = 1;

/**
 * Deals out the jobs of a batch through shared memory. A thread takes its next job by itself,
 * so it never waits for the main thread, which may be busy with a job of its own.
 */
export type Tickets = Int32Array;

export function createTickets(): Tickets {
  return new Int32Array(new SharedArrayBuffer(8));
}

/** Only jobs before `limit` may start, which bounds the outputs that wait for their turn. */
export function setLimit(tickets: Tickets, limit: number): void {
  Atomics.store(tickets, LIMIT, limit);
}

export function taken(tickets: Tickets): number {
  return Atomics.load(tickets, NEXT);
}

export function available(tickets: Tickets): number {
  return Atomics.load(tickets, LIMIT) - taken(tickets);
}

export function take(tickets: Tickets): number | undefined {
  for (;;) {
    const next = taken(tickets);
    if (next >= Atomics.load(tickets, LIMIT)) return undefined;
    if (Atomics.compareExchange(tickets, NEXT, next, next + 1) === next) return next;
  }
}
