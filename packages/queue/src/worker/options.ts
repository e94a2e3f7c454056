import type { HostModule } from "@regrain/threads";
import type { RedisAccess } from "../wire/address.js";

export interface WorkerOptions extends RedisAccess {
  /** Builds the plugins and tasks: the only code that this worker will run. */
  readonly host: HostModule;
  /** How many jobs run at once, each on a thread of its own. */
  readonly workers: number;
  /** This machine's path to the coordinators' shared disk. The worker writes nowhere else on a message's word. */
  readonly sharedDisk?: string;
  /** How long a job stays with a worker that has gone silent. The default is 30. */
  readonly lockSeconds?: number;
  /** How often a job may crash, and how often it may lose its worker, before its run fails. The default is 3. */
  readonly attempts?: number;
  readonly log?: (line: string) => void;
}
