const LONG_MINUTES = 10;

export function describeForecast(seconds: number): string | undefined {
  const minutes = seconds / 60;
  if (minutes < LONG_MINUTES) return undefined;
  const [count, unit] =
    minutes < 100 ? [minutes, "minutes"] : minutes < 4320 ? [minutes / 60, "hours"] : [minutes / 1440, "days"];
  return `This will take about ${Math.round(count)} ${unit} on one core, shared out among the workers.`;
}
