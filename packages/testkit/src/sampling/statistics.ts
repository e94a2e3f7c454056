export function meanOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

export function varianceOf(values: Float64Array): number {
  const mean = meanOf(values);
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
}
