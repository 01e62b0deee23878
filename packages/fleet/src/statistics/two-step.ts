// Two-step clustering of numbers and categories together (Chiu et al. 2001): gather the rows into small pre-clusters,
// then merge those by the log-likelihood that each merger loses.
import { groupBy, range, total } from "@owt/core";
import { rowOf, squaredDistance, type Design } from "./design.ts";
import { sampleOf, type Random } from "./folds.ts";

export const MOST_CLUSTERS = 15;
const PRE_CLUSTERS = 400;
/** A gain in BIC under this share of the first one bounds the number of clusters. */
const LEAST_GAIN = 0.04;
/** The greatest jump in distance decides alone where it is this many times the next. */
const CLEAR_LEAD = 1.15;
/** Clusters of identical rows are no distance apart, and this keeps the ratio to them finite. */
const LEAST_DISTANCE = 1e-12;

/** The first `numbers` columns have a variance of one. The rest are 0 or 1, one for each level of `categories` categories. */
export interface Mixture {
  design: Design;
  numbers: number;
  categories: number;
}

/** The count of rows, the sum of each column, then the sum of squares of each number. */
type Sums = Float64Array;

function sumsOf({ numbers, design }: Mixture, rows: Float64Array[]): Sums {
  const sums = new Float64Array(1 + design.width + numbers);
  for (const row of rows) {
    sums[0]!++;
    for (let j = 0; j < design.width; j++) sums[1 + j]! += row[j]!;
    for (let j = 0; j < numbers; j++) sums[1 + design.width + j]! += row[j]! ** 2;
  }
  return sums;
}

/** The log-likelihood of a cluster, or of two together, which Chiu calls ξ. */
function logLikelihood({ numbers, design: { width } }: Mixture, a: Sums, b?: Sums): number {
  const rows = a[0]! + (b ? b[0]! : 0);
  let spread = 0;
  for (let j = 1; j <= width; j++) {
    const mean = (a[j]! + (b ? b[j]! : 0)) / rows;
    if (j <= numbers) spread += Math.log(1 + (a[width + j]! + (b ? b[width + j]! : 0)) / rows - mean * mean) / 2;
    else if (mean > 0) spread -= mean * Math.log(mean);
  }
  return -rows * spread;
}

/** Rows that are alike, or else each row with the nearest of some chosen at random. */
function preClusters({ design }: Mixture, random: Random): number[][] {
  const alike = [...groupBy(range(design.rows), (i) => rowOf(design, i).join()).entries()]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, rows]) => rows);
  if (alike.length <= PRE_CLUSTERS) return alike;
  const seeds = sampleOf(alike.length, PRE_CLUSTERS, random).map((k) => alike[k]![0]!);
  const gathered = groupBy(alike, ([row]) => {
    const point = rowOf(design, row!);
    return least(seeds.map((seed) => squaredDistance(design, seed, point)));
  });
  return [...gathered.values()].map((groups) => groups.flat());
}

const least = (values: number[]) => values.reduce((best, value, i) => (value < values[best]! ? i : best), 0);

export interface Solution {
  clusters: number;
  bic: number;
  /** Between the two nearest clusters; absent for one cluster. */
  distance?: number;
}

/** The solutions for 1, 2, … clusters, and for each a way to find the cluster that a row is nearest. */
export function twoStep(
  mixture: Mixture,
  random: Random,
): (Solution & { nearest(row: Float64Array, among?: number[]): number })[] {
  const { design, numbers, categories } = mixture;
  const parameters = 2 * numbers + (design.width - numbers - categories);
  const rowAt = (i: number) => rowOf(design, i);
  const clusters = preClusters(mixture, random).map((rows) => sumsOf(mixture, rows.map(rowAt)));
  const own = clusters.map((sums) => logLikelihood(mixture, sums));
  const distance = (i: number, j: number) => own[i]! + own[j]! - logLikelihood(mixture, clusters[i]!, clusters[j]!);
  const distances = clusters.map((_, i) => Float64Array.from(range(i), (j) => distance(i, j)));
  const solutions: ReturnType<typeof twoStep> = [];
  for (let alive = range(clusters.length); alive.length > 0;) {
    let [from, into, gap] = [alive[0]!, -1, Infinity];
    for (const i of alive) {
      for (const j of alive) {
        if (j >= i) break;
        if (distances[i]![j]! < gap) [from, into, gap] = [i, j, distances[i]![j]!];
      }
    }
    if (alive.length <= MOST_CLUSTERS + 1) {
      const kept = alive.map((i) => ({ sums: clusters[i]!, own: own[i]! }));
      solutions.unshift({
        clusters: alive.length,
        bic: -2 * total(kept.map((cluster) => cluster.own)) + alive.length * parameters * Math.log(design.rows),
        distance: into < 0 ? undefined : gap,
        nearest(row, among = range(kept.length)) {
          const single = sumsOf(mixture, [row]);
          return among[least(among.map((k) => kept[k]!.own - logLikelihood(mixture, kept[k]!.sums, single)))]!;
        },
      });
    }
    alive = alive.filter((i) => i !== from);
    if (into < 0) break;
    clusters[into] = clusters[into]!.map((value, j) => value + clusters[from]![j]!);
    own[into] = logLikelihood(mixture, clusters[into]!);
    for (const i of alive) if (i !== into) distances[Math.max(i, into)]![Math.min(i, into)] = distance(i, into);
  }
  return solutions;
}

/** The gain in BIC bounds the count; the greatest jump in the distance between clusters then picks it. */
export function chooseCount(solutions: readonly Solution[]): number {
  const gains = solutions.slice(1).map(({ bic }, i) => solutions[i]!.bic - bic);
  if (!(gains[0]! > 0)) return 1;
  const bound =
    gains.findIndex((gain) => gain < LEAST_GAIN * gains[0]!) + 1 || Math.min(solutions.length, MOST_CLUSTERS);
  const nextDistance = (clusters: number) => Math.max(solutions[clusters]?.distance ?? 0, LEAST_DISTANCE);
  const jumps = solutions
    .slice(1, bound)
    .map(({ clusters, distance }) => ({ clusters, ratio: distance! / nextDistance(clusters) }))
    .sort((a, b) => b.ratio - a.ratio);
  const [first, second] = [jumps[0]!, jumps[1]];
  return !second || first.ratio > CLEAR_LEAD * second.ratio
    ? first.clusters
    : Math.max(first.clusters, second.clusters);
}

/** Rousseeuw's mean silhouette, by Euclidean distance. Undefined for a single cluster. */
export function silhouette(design: Design, members: readonly number[]): number | undefined {
  const groups = [...groupBy(members.keys(), (i) => members[i]).values()];
  if (groups.length < 2) return undefined;
  const widths = groups.flatMap((rows) =>
    rows.map((i) => {
      if (rows.length === 1) return 0;
      const point = rowOf(design, i);
      const sum = (others: number[]) =>
        others.reduce((all, j) => all + Math.sqrt(squaredDistance(design, j, point)), 0);
      const inside = sum(rows) / (rows.length - 1);
      const outside = Math.min(
        ...groups.filter((others) => others !== rows).map((others) => sum(others) / others.length),
      );
      return (outside - inside) / (Math.max(inside, outside) || 1);
    }),
  );
  return total(widths) / widths.length;
}
