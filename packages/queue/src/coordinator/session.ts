import type { Warning } from "@regrain/core";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Address } from "../wire/address.js";

/** What all the batches of one executor share. */
export interface Session {
  readonly address: Address;
  readonly redis: Redis;
  readonly queue: Queue;
  readonly sharedDisk: string | undefined;
  readonly waitSeconds: number;
  readonly connectSeconds: number;
  /** Passes on each distinct notice once. */
  notify(notice: Warning): void;
}
