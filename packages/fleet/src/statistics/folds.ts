import { groupBy, range } from "@owt/core";

export type Random = () => number;

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [result[i], result[j]] = [result[j]!, result[i]!];
  }
  return result;
}

/** At most `most` of the row numbers, in order. */
export function sampleOf(rows: number, most: number, random: Random): number[] {
  const chosen = rows <= most ? range(rows) : shuffled(range(rows), random).slice(0, most);
  return chosen.sort((a, b) => a - b);
}

/** Of folds that are equally crowded with a class, this makes the smallest the choice. */
const TIE_BREAK = 1e-15;

export interface Split {
  train: number[];
  test: number[];
}

/** Folds with each class spread as evenly as keeping every cluster whole allows. There are no more than there are clusters. */
export function stratifiedFolds(labels: Uint8Array, folds: number, random: Random, clusters?: Int32Array): Split[] {
  const units = shuffled([...groupBy(labels.keys(), (i) => clusters?.[i] ?? i).values()], random).sort(
    (a, b) => b.length - a.length,
  );
  const sizes: number[] = [];
  for (const label of labels) sizes[label] = (sizes[label] ?? 0) + 1;
  const held = range(Math.min(folds, units.length)).map(() => ({ rows: 0, counts: new Float64Array(sizes.length) }));
  const foldOf = new Int32Array(labels.length);
  for (const rows of units) {
    const crowding = held.map((fold) =>
      rows.reduce((sum, i) => sum + fold.counts[labels[i]!]! / sizes[labels[i]!]! ** 2, fold.rows * TIE_BREAK),
    );
    const fold = crowding.indexOf(Math.min(...crowding));
    held[fold]!.rows += rows.length;
    for (const i of rows) {
      held[fold]!.counts[labels[i]!]!++;
      foldOf[i] = fold;
    }
  }
  const all = range(labels.length);
  return held.map((_, fold) => ({
    train: all.filter((i) => foldOf[i] !== fold),
    test: all.filter((i) => foldOf[i] === fold),
  }));
}
