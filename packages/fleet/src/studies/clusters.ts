import { average, groupBy, plural, range, rounded } from "@owt/core";
import { rowOf, rowsOf, type Design } from "../statistics/design.ts";
import { sampleOf } from "../statistics/folds.ts";
import { kaplanMeier } from "../statistics/kaplan-meier.ts";
import { lifetimesOf } from "../statistics/lifetimes.ts";
import { chooseCount, MOST_CLUSTERS, silhouette, twoStep } from "../statistics/two-step.ts";
import { designOf, encode, factorOf, readFactors, standardInputs, type Factor } from "./factors.ts";
import { describedTurbines } from "./predictions.ts";
import { readLifetimes } from "./responses.ts";
import type { Clustering, Estimated } from "./result.ts";
import type { Sample } from "./sample.ts";

const MOST_ROWS = 20_000;
const SILHOUETTE_ROWS = 2000;
const LEAST_ROWS = 10;
const LEAST_SILHOUETTE = 0.2;

export function twoStepStudy(sample: Sample): Estimated {
  const { time, outcome, clusters: requested } = sample.study;
  const lifetimes = time === undefined ? void sample.dropIncomplete() : readLifetimes(sample);
  sample.limit(MOST_ROWS);
  const rows = sample.rows.length;
  if (rows < LEAST_ROWS)
    sample.fail("data", `There are too few rows to cluster: ${rows}.`, `It takes ${LEAST_ROWS} or more.`);
  const factors = readFactors(sample, { needed: true });
  const categories = factors.filter(({ levels }) => levels).length;
  // The method scales by the variance of the rows themselves, not by an estimate of a wider one.
  const inputs = standardInputs(factors).map((input) =>
    input.level === undefined ? { ...input, spread: input.spread * Math.sqrt(1 - 1 / rows) } : input,
  );
  const design = designOf(inputs, factors, rows);
  const solutions = twoStep(
    { design, numbers: factors.length - categories, categories },
    sample.random("pre-clusters"),
  );
  const { nearest } =
    solutions[(requested ?? chooseCount(solutions)) - 1] ??
    sample.fail(
      "clusters",
      `The rows are of only ${plural(solutions.length, "kind")}.`,
      "Ask for no more clusters than that.",
      "out-of-range",
    );

  const members = range(rows).map((row) => nearest(rowOf(design, row)));
  const groups = [...groupBy(range(rows), (row) => members[row]!)].sort(
    ([a, first], [b, second]) => second.length - first.length || a - b,
  );
  const width = checkedSilhouette(sample, design, members);
  const shown = outcome === undefined ? factors : [...factors, factorOf(sample, "outcome", outcome)];
  if (outcome !== undefined) sample.remarks.push(`"${outcome}" is shown, but plays no part in forming the clusters.`);
  const ids = groups.map(([id]) => id);
  const rowsByCluster = groups.map(([, own]) => own);
  const medianOf = (own: number[]) => {
    const inTable = own.map((i) => sample.rows[i]!);
    return lifetimes && kaplanMeier(lifetimesOf(lifetimes, inTable)).median?.value;
  };
  const clustering = {
    clusters: rowsByCluster.map((own) => ({ rows: own.length, median: medianOf(own) })),
    silhouette: width,
    profile: shown.flatMap((factor) => profileOf(factor, rowsByCluster)),
    solutions: solutions.slice(0, MOST_CLUSTERS).map(({ clusters, bic, distance }) => ({ clusters, bic, distance })),
  };
  const predictions = describedTurbines(sample, factors).map(({ name, description, values }) => {
    return { name, description, cluster: 1 + ids.indexOf(nearest(encode(inputs, values), ids)) };
  });
  return { time, clustering, predictions };
}

/** Measures how distinct the clusters are, and says so where they are not. */
function checkedSilhouette(sample: Sample, design: Design, members: number[]): number | undefined {
  const measured = sampleOf(design.rows, SILHOUETTE_ROWS, sample.random("silhouette"));
  const measuredMembers = measured.map((row) => members[row]!);
  const width = silhouette(rowsOf(design, measured), measuredMembers);
  if (width === undefined)
    sample.hint(
      "factors",
      "The rows form one cluster: splitting them does not improve the BIC.",
      "Set `clusters` to split them anyway.",
    );
  else if (width < LEAST_SILHOUETTE)
    sample.warn(
      "factors",
      `With a silhouette of ${rounded(width, 2)}, the clusters are hardly distinct.`,
      "Do not read much into them. Try fewer factors.",
    );
  if (width !== undefined && design.rows > SILHOUETTE_ROWS)
    sample.remarks.push(`The silhouette is from a random ${plural(SILHOUETTE_ROWS, "row")}.`);
  return width;
}

function profileOf({ name, values, levels }: Factor, groups: number[][]): Clustering["profile"] {
  const means = (column: Float64Array) => ({
    overall: average(column),
    values: groups.map((rows) => average(rows.map((row) => column[row]!))),
  });
  return (
    levels?.map((label, level) => ({
      name: `${name}=${label}`,
      kind: "share",
      ...means(values.map((value) => Number(value === level))),
    })) ?? [{ name, kind: "mean", ...means(values) }]
  );
}
