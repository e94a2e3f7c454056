// What a command may ask of its supervisor.
import { parentPort, workerData } from "node:worker_threads";
import { type Briefing, leaveWork, PHASE, type Report, type StopRequest } from "./messages.js";

/** Arrives at once, even if this thread then computes for hours. */
export function tell(report: Report): void {
  parentPort?.postMessage(report);
}

/** Asks for a moment to wind up after a signal. A thread that is too busy to hear of it is ended all the same. */
export function onStop(windUp: (request: StopRequest) => void): void {
  parentPort?.once("message", windUp).unref();
  Atomics.compareExchange((workerData as Briefing).phase, 0, PHASE.working, PHASE.attentive);
}

/** From here on, signals let the command finish. If one has come already, this never returns. */
export function passPointOfNoReturn(): void {
  const { phase } = workerData as Briefing;
  if (leaveWork(phase, PHASE.finishing) === PHASE.stopping) Atomics.wait(phase, 0, PHASE.stopping);
}
