// k nearest neighbours, for two classes. Every row as near as the kth votes, so the order of the rows decides nothing.
import type { Classifier, Training } from "./classifier.ts";
import { rowOf, squaredDistance } from "./design.ts";
import { sampleOf } from "./folds.ts";

const CHOICES = [1, 3, 5, 9, 15, 25, 41, 65, 101];
const TUNING_ROWS = 300;
/** Squared distances this close are equal, but for rounding. */
const SAME_DISTANCE = 1e-9;

/** With no `neighbours`, it takes the number with the least squared error on rows left out one at a time. */
export function trainNeighbours(
  training: Training,
  neighbours = tuned(training),
): { classify: Classifier; neighbours: number } {
  const classify = (inputs: Float64Array) => {
    const [share] = votes(training, inputs, [neighbours], () => true);
    return [1 - share!, share!];
  };
  return { classify, neighbours };
}

function tuned(training: Training): number {
  const { design, labels, clusters, random } = training;
  const choices = CHOICES.filter((k) => k === 1 || k <= design.rows / 2);
  const errors = choices.map(() => 0);
  const apart = clusters?.some((cluster) => cluster !== clusters[0]) ? clusters : undefined;
  for (const i of sampleOf(design.rows, TUNING_ROWS, random)) {
    const isIndependent = (other: number) => (apart ? apart[other] !== apart[i] : other !== i);
    const shares = votes(training, rowOf(design, i), choices, isIndependent);
    shares.forEach((share, k) => (errors[k]! += (share - labels[i]!) ** 2));
  }
  return choices[errors.lastIndexOf(Math.min(...errors))] ?? 1;
}

/** The share of class 1 among the nearest, for each of a rising list of counts. */
function votes(
  { design, labels }: Training,
  inputs: Float64Array,
  counts: number[],
  votable: (row: number) => boolean,
): number[] {
  const distances = new Float64Array(design.rows);
  const nearest = new Float64Array(Math.min(counts.at(-1)!, design.rows)).fill(Number.MAX_VALUE);
  for (let i = 0; i < design.rows; i++) {
    const distance = (distances[i] = votable(i) ? squaredDistance(design, i, inputs) : Infinity);
    let at = nearest.length - 1;
    if (distance >= nearest[at]!) continue;
    for (; at > 0 && nearest[at - 1]! > distance; at--) nearest[at] = nearest[at - 1]!;
    nearest[at] = distance;
  }
  return counts.map((count) => {
    const reach = nearest[Math.min(count, nearest.length) - 1]! + SAME_DISTANCE;
    let [voters, ones] = [0, 0];
    for (let i = 0; i < design.rows; i++) {
      if (distances[i]! > reach) continue;
      voters++;
      ones += labels[i]!;
    }
    return ones / voters;
  });
}
