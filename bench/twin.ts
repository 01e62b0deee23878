// The sampler in plain TypeScript: an oracle for the tests, and a peer for the benchmark.

/** Rate, hours and cost, from Budisetyawan et al. 2025, Table 11. */
export const PAPUA: [rate: number, hours: number, cost: number][] = [
  [0.183, 143.71, 124_222.53],
  [0.15, 264.25, 268_689.1],
  [0.073, 105.2, 14_033.91],
  [0.121, 75.333, 38_876.6],
  [0.135, 196.177, 151_460.23],
  [0.076, 68.643, 72_915.83],
  [0.296, 72.31, 22_106.62],
  [0.206, 51.4, 17_335.51],
];

/** The kernel's own method, one lane wide: xoshiro128++ against cumulative thresholds, a mode at a time. */
export function sampleTwin(
  trials: number,
  totals = { failures: new Float64Array(trials), hours: new Float64Array(trials), money: new Float64Array(trials) },
) {
  const { failures, hours, money } = totals;
  let [s0, s1, s2, s3] = [0x1e3779b9, 0x243f6a88, 0x37e15162, trials | 0];
  for (const [rate, downtime, cost] of PAPUA) {
    const thresholds = new Int32Array(16).fill(2 ** 31 - 1);
    for (let k = 0, term = Math.exp(-rate), below = term; below < 1 - 2 ** -32; below += term *= rate / ++k)
      thresholds[k] = below * 2 ** 32 - 2 ** 31;
    const [t0, t1, t2] = [thresholds[0]!, thresholds[1]!, thresholds[2]!];
    for (let i = 0; i < trials; i++) {
      const sum = (s0 + s3) | 0;
      const word = (((sum << 7) | (sum >>> 25)) + s0) | 0;
      const shifted = s1 << 9;
      s2 ^= s0;
      s3 ^= s1;
      s1 ^= s2;
      s0 ^= s3;
      s2 ^= shifted;
      s3 = (s3 << 11) | (s3 >>> 21);
      let count = +(word > t0) + +(word > t1);
      if (word > t2) while (word > thresholds[count]!) count++;
      failures[i]! += count;
      hours[i]! += count * downtime;
      money[i]! += count * cost;
    }
  }
  return totals;
}
