import type { Host, ThreadPool } from "@regrain/threads";
import type { Redis } from "ioredis";
import type { Roll } from "../wire/roll.js";
import type { Allowance } from "./allowance.js";

/** What all the jobs of one worker share. */
export interface Workplace {
  /** As it stands on the `roll`. */
  readonly id: string;
  readonly roll: Roll;
  /** Host name and process id, for messages. */
  readonly name: string;
  readonly redis: Redis;
  readonly database: number;
  readonly host: Host;
  readonly pool: ThreadPool;
  readonly allowance: Allowance;
  readonly sharedDisk: string | undefined;
  readonly attempts: number;
  /** Aborts when the worker closes. */
  readonly closing: AbortSignal;
  log(line: string): void;
}

/** Nobody waits for this job's result any more. If its coordinator comes back, it queues the job again. */
export class Abandoned extends Error {}
