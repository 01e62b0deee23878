// Plain statistics for judging samples.

const logFactorials = [0];

export function logFactorial(k) {
  while (logFactorials.length <= k) logFactorials.push(logFactorials.at(-1) + Math.log(logFactorials.length));
  return logFactorials[k];
}

export function momentsOf(sample) {
  const mean = sample.reduce((sum, x) => sum + x, 0) / sample.length;
  return { mean, variance: sample.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (sample.length - 1) };
}

export function correlation(a, b) {
  const [x, y] = [momentsOf(a), momentsOf(b)];
  return (
    a.reduce((sum, value, i) => sum + (value - x.mean) * (b[i] - y.mean), 0) /
    (a.length - 1) /
    Math.sqrt(x.variance * y.variance)
  );
}

/** Pearson's test of counts against a probability function, as a normal score. Cells expect 20 or more. */
export function chiSquareScore(sample, probability) {
  const seen = new Map();
  for (const k of sample) seen.set(k, (seen.get(k) ?? 0) + 1);
  let [statistic, cells, observed, expected, observedLeft, expectedLeft] = [0, 0, 0, 0, sample.length, sample.length];
  for (let k = 0; expectedLeft - expected - sample.length * probability(k) >= 20; k++) {
    observed += seen.get(k) ?? 0;
    expected += sample.length * probability(k);
    if (expected < 20) continue;
    statistic += (observed - expected) ** 2 / expected;
    [cells, observedLeft, expectedLeft, observed, expected] = [
      cells + 1,
      observedLeft - observed,
      expectedLeft - expected,
      0,
      0,
    ];
  }
  statistic += (observedLeft - expectedLeft) ** 2 / expectedLeft;
  return (Math.cbrt(statistic / cells) - 1 + 2 / (9 * cells)) / Math.sqrt(2 / (9 * cells));
}
