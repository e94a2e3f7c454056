export type StreamName = "stdout" | "stderr";

/** From the command's thread to its supervisor. */
export type Report =
  | { readonly kind: "write"; readonly stream: StreamName; readonly text: string }
  /** What the command is doing. Without a text, there is nothing to show. */
  | { readonly kind: "progress"; readonly text?: string }
  | { readonly kind: "wants-stdin" }
  /** A folder that must not outlive the command. */
  | { readonly kind: "scratch"; readonly folder: string };

/** All that a supervisor ever sends: the request to wind up, with the exit status that the signal calls for. */
export interface StopRequest {
  readonly status: number;
}

/** It lies in shared memory, so that both threads agree on it even while one of them is busy. */
export const PHASE = {
  working: 0,
  /** At work, with something to wind up if it is asked to stop. */
  attentive: 1,
  stopping: 2,
  /** Past the point at which it could be undone. */
  finishing: 3,
} as const;

export interface Briefing {
  readonly phase: Int32Array;
  readonly terminals: Readonly<Record<StreamName | "stdin", { readonly isTTY: boolean; readonly columns?: number }>>;
}

/** Ends the work with `next`, unless the other thread was quicker. Returns the phase that it found. */
export function leaveWork(phase: Int32Array, next: number): number {
  const found = Atomics.compareExchange(phase, 0, PHASE.working, next);
  return found === PHASE.attentive ? Atomics.compareExchange(phase, 0, PHASE.attentive, next) : found;
}
