import type { Registry, Warning } from "@regrain/core";
import type { RedisAccess } from "../wire/address.js";

export interface QueueOptions extends RedisAccess {
  /** Every one of its plugins must be on the workers, in the same version. */
  readonly registry: Registry;
  /**
   * Where finished jobs are kept, so that a rerun picks them up. On the same disk as the batches' files, that costs
   * no copy. The default is `.regrain-queue` in the shared disk, or else `~/.cache/regrain/queue`.
   */
  readonly stateDirectory?: string;
  /** A folder that holds the state directory, and that workers have too: they then write their files to it. */
  readonly sharedDisk?: string;
  /** How long to wait while no worker is connected. The default is 60. */
  readonly waitSeconds?: number;
  /** Hears of things that concern this run alone, and so belong in no report. */
  readonly onNotice?: (notice: Warning) => void;
}
