// Ozturk's Bayesian updating: the chance of a failure by each month, and of each class of repair time.
import { range } from "@owt/core";
import { failureBy, posterior } from "../statistics/beta-posterior.ts";
import { lastTime, lifetimesOf, type Lifetimes } from "../statistics/lifetimes.ts";
import { readFactors } from "./factors.ts";
import { inTimeUnit, readRepairs, sampleLifetimes } from "./responses.ts";
import { REPAIR_CLASSES, type BayesGroup, type Estimated } from "./result.ts";
import type { Sample } from "./sample.ts";
import { checkedGroups, predictByGroup, remarkOnIndependence } from "./survival.ts";

const MONTH_DAYS = 30;
const MOST_PERIODS = 120;
/** A last time at the very end of a period must not start another by rounding. */
const ROUNDING = 1e-9;

export function bayesStudy(sample: Sample): Estimated {
  const { time, repair } = sample.study;
  const lifetimes = sampleLifetimes(sample);
  const period = sample.study.period ?? inTimeUnit(sample, MONTH_DAYS)[0]!;
  const periods = Math.max(1, Math.ceil(lastTime(lifetimes) / period - ROUNDING));
  if (periods > MOST_PERIODS)
    sample.remarks.push(`Only the first ${MOST_PERIODS} periods are worked out. A longer \`period\` reaches further.`);
  const ends = range(Math.min(periods, MOST_PERIODS)).map((k) => (k + 1) * period);

  const failed = new Uint8Array(sample.table.rows);
  sample.rows.forEach((row, i) => (failed[row] = lifetimes.event[i]!));
  const repairs = repair === undefined ? undefined : readRepairs(sample, failed);
  const factors = readFactors(sample, { grouping: true });
  const bayes = [{ name: "", rows: range(sample.rows.length) }, ...checkedGroups(sample, factors)].map(
    ({ name, rows }) => ({
      name,
      rows: rows.length,
      failure: failureTable(lifetimesOf(lifetimes, rows), ends),
      repair: repairs && repairTable(rows.map((i) => repairs[sample.rows[i]!]!)),
    }),
  );
  if (bayes[0]!.failure.length === 0)
    sample.fail("time", `No row of "${time}" is observed to the end of the first period.`, "Set a shorter `period`.");
  if (repairs && !bayes[0]!.repair)
    sample.hint(
      "repair",
      `"${repair}" is empty for every failure, so there are no repair times.`,
      "Give the failures their durations.",
    );
  if (lifetimes.entry || lifetimes.event.includes(0))
    sample.remarks.push(
      "Censored and late rows count for as long as they were seen, so alpha and beta need not be whole.",
    );
  remarkOnIndependence(sample, "The intervals");
  return {
    time,
    failures: lifetimes.event.filter(Boolean).length,
    bayes,
    predictions: predictByGroup(sample, factors, bayes, (group) => ({ bayes: group })),
  };
}

function failureTable(lifetimes: Lifetimes, ends: number[]): BayesGroup["failure"] {
  const times = lifetimes.time.filter((_, i) => lifetimes.event[i]);
  const table: BayesGroup["failure"] = [];
  for (const [k, found] of failureBy(lifetimes, ends).entries()) {
    if (!found || table.at(-1)?.probability === 1) break;
    table.push({ ...found, time: ends[k]!, failures: times.reduce((sum, time) => sum + Number(time <= ends[k]!), 0) });
  }
  return table;
}

function repairTable(classes: number[]): BayesGroup["repair"] {
  const known = classes.filter((found) => found >= 0);
  const counts = REPAIR_CLASSES.map((_, c) => known.filter((found) => found === c).length);
  return known.length === 0
    ? undefined
    : counts.map((failures) => ({ ...posterior(failures, known.length), failures }));
}
