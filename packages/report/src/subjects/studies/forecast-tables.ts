// The tables of Bayesian updating, of cost forecasts, and of predictions.
import { plural, range, rounded } from "@owt/core";
import type { FittedStudy, Forecast, Posterior } from "@owt/fleet";
import { present } from "../../document/section.ts";
import { figure, numbers, text, type Cell, type Column, type Table } from "../../document/table.ts";
import { costScale, count, digits, REPAIR_LABELS, share, SHARE, spaced } from "./cells.ts";
import { intervalCells, intervalColumns } from "./survival-tables.ts";

const MOST_PERIODS = 12;
const MOST_CONDITIONS = 10;

const POSTERIOR_COLUMNS = [
  numbers("Failures"),
  numbers("Alpha"),
  numbers("Beta"),
  ...intervalColumns("Probability", "%"),
];
const parameter = (value: number) => (Number.isInteger(value) ? count(value) : digits(value, 4));
const posteriorCells = ({ failures, alpha, beta, probability, low, high }: Posterior & { failures: number }) => [
  count(failures),
  parameter(alpha),
  parameter(beta),
  ...[probability, low, high].map(share),
];

export function bayesTables({ bayes, time }: FittedStudy, all: boolean): Table[] {
  if (!bayes) return [];
  const [{ failure, repair }, groups] = [bayes[0]!, bayes.slice(1)];
  const shown = all ? failure : failure.slice(0, MOST_PERIODS);
  const ends = shown.slice(0, all ? undefined : 6).map((period) => rounded(period.time, 6));
  const tables: (Table | false | undefined)[] = [
    {
      title: "The chance of having failed",
      columns: [numbers("By", { unit: time! }), ...POSTERIOR_COLUMNS],
      rows: shown.map((period) => [parameter(period.time), ...posteriorCells(period)]),
      notes: [
        `The prior is uniform, and the probability is the mode of the posterior.${shown.length < failure.length ? ` ${plural(failure.length - shown.length, "later period")} are not shown.` : ""}`,
      ],
    },
    groups.length > 0 && {
      title: `The chance of having failed, by group and ${time}`,
      columns: [{ label: "Group" }, numbers("Rows"), ...ends.map((end) => numbers(end, SHARE))],
      rows: groups.map((group) => [
        text(spaced(group.name)),
        count(group.rows),
        ...range(ends.length).map((k) =>
          share(group.failure[k]?.probability ?? (group.failure.at(-1)?.probability === 1 ? 1 : undefined)),
        ),
      ]),
    },
    repair && {
      title: "Time to repair",
      columns: [{ label: "Class" }, ...POSTERIOR_COLUMNS],
      rows: repair.map((one, c) => [text(REPAIR_LABELS[c]!), ...posteriorCells(one)]),
    },
    repair &&
      groups.length > 0 && {
        title: "Time to repair, by group",
        columns: [{ label: "Group" }, ...REPAIR_LABELS.map((label) => numbers(label, SHARE))],
        rows: groups.map((group) => [
          text(spaced(group.name)),
          ...REPAIR_LABELS.map((_, c) => share(group.repair?.[c]!.probability)),
        ]),
      },
  ];
  return tables.filter((table) => !!table);
}

/** Six factors would not fit on a line with their names. */
const levelsOf = (name: string) => spaced(name.replace(/(^|,)[^,=]+=/g, "$1"));

/** The described turbines, then the dearest conditions, then the mean of all the rows. */
export function forecastRows(
  { forecast, predictions = [] }: FittedStudy,
  most: number,
): (Forecast & { name: string; rows?: number })[] {
  return [
    ...predictions.map((one) => ({ ...one.forecast!, name: one.name || "The turbine described" })),
    ...forecast!.conditions.slice(0, most).map((one) => ({ ...one, name: levelsOf(one.name) })),
    ...(forecast!.fleet ? [{ ...forecast!.fleet, name: "Mean of all rows" }] : []),
  ];
}

export function forecastTable(study: FittedStudy, currency: string | undefined, all: boolean): Table | undefined {
  const { forecast, time, predictions = [] } = study;
  if (!forecast) return undefined;
  const scale = costScale(study, currency);
  const hidden = all ? 0 : Math.max(0, forecast.conditions.length - MOST_CONDITIONS);
  const counted = forecast.conditions.length > 0;
  return {
    title: `Cost of a failure within ${rounded(forecast.period, 6)} ${time}`,
    columns: [
      { label: "" },
      numbers("Cost", scale),
      numbers("Fails", SHARE),
      ...REPAIR_LABELS.map((label) => numbers(label, SHARE)),
      ...(counted ? [numbers("Rows")] : []),
    ],
    rows: forecastRows(study, all ? Infinity : MOST_CONDITIONS).map(({ name, cost, probability, repair, rows }) => [
      text(name),
      figure(cost, scale, "strong"),
      share(probability),
      ...repair.map(share),
      ...(counted ? [rows === undefined ? text("") : count(rows)] : []),
    ]),
    notes: [
      `Cost is the chance of a failure times its mean cost, at ${forecast.costs.map(scale.show).join(" / ")} ${scale.unit} for the four classes of repair time. It counts one failure at most.`,
      ...(counted ? [`A row gives the levels of ${study.factors.join(", ")}.`] : []),
      ...predictions.map(({ name, description }) => `${name || "The turbine described"}: ${spaced(description)}.`),
      ...(hidden > 0 ? [`${plural(hidden, "cheaper combination is", "cheaper combinations are")} not shown.`] : []),
    ],
  };
}

export function predictionsTable({ predictions = [], forecast, classes, time }: FittedStudy): Table | undefined {
  const [first] = predictions;
  if (!first || forecast) return undefined;
  const periods = first.bayes?.failure.slice(0, 3) ?? [];
  const columns: Column[] = present(
    ...(first.curve ? intervalColumns("Median", time) : []),
    ...periods.map((period) => numbers(`Failed by ${rounded(period.time, 6)}`, SHARE)),
    first.cluster !== undefined && numbers("Cluster"),
    first.probability !== undefined && numbers(`Chance of ${classes![1]}`, SHARE),
  );
  const rows = predictions.map(({ name, curve, bayes, cluster, probability }): Cell[] =>
    present(
      text(name || "The turbine described"),
      ...(curve ? intervalCells(curve.median) : []),
      ...periods.map((_, k) => share(bayes?.failure[k]?.probability)),
      cluster !== undefined && count(cluster),
      probability !== undefined && share(probability),
    ),
  );
  return {
    title: "Prediction",
    columns: [{ label: "Turbine" }, ...columns],
    rows,
    notes: predictions.flatMap(({ name, description }) =>
      description ? `${name || "The turbine described"}: ${spaced(description)}.` : [],
    ),
  };
}
