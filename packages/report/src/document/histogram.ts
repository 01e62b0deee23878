/** Counts in equal bins from `low` to `high`. What lies beyond goes in the end bins. */
export function histogram(values: Float64Array, low: number, high: number, bins: number): number[] {
  const counts = Array<number>(bins).fill(0);
  for (let i = 0; i < values.length; i++)
    counts[Math.min(bins - 1, Math.max(0, Math.floor(((values[i]! - low) / (high - low)) * bins)))]!++;
  return counts;
}
