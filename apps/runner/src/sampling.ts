import type { SamplingOptions } from "@regrain/core";
import type { Workspace } from "./workspace.js";

const LONG_MINUTES = 10;

/** How the library is to sample in a workspace. Long work is announced on stderr, since the summary must not vary. */
export function samplingIn(
  { registry, executor, seed, progress }: Workspace,
  samples: number | undefined,
  cure: string,
): SamplingOptions {
  const onForecast = (seconds: number): void => {
    const notice = describeForecast(seconds);
    if (notice) console.error(`${notice} ${cure}`);
  };
  return { registry, executor, seed, samples, onProgress: progress.count, onForecast };
}

export function describeForecast(seconds: number): string | undefined {
  const minutes = seconds / 60;
  if (minutes < LONG_MINUTES) return undefined;
  const [count, unit] =
    minutes < 100 ? [minutes, "minutes"] : minutes < 4320 ? [minutes / 60, "hours"] : [minutes / 1440, "days"];
  return `This will take about ${Math.round(count)} ${unit} on one core, shared out among the workers.`;
}
