// A history's estimates, written in the language.
import { plural } from "@owt/core";
import { grouped } from "@owt/dsl/editor";
import type { ComponentHistory, HistorySummary, Sample } from "@owt/fleet";

interface Form {
  /** Rates are per running year. */
  running: boolean;
  uncertain: boolean;
}

/** The share of the greatest variance that its limits allow, under which a rounded beta is still valid. */
const WIDEST_BETA = 0.99;

const short = (value: number, digits = 4) => Number(value.toPrecision(digits));
const written = (value: number, digits = 4) => grouped(short(value, digits));

export function componentsBlock(summary: HistorySummary, form: Form): string {
  const { all, turbines, years, runningYears, period, components } = summary;
  const exposure = form.running ? runningYears! : years;
  return [
    `// Estimated by \`owt fit\` from ${plural(all.count, "failure")} of ${plural(turbines, "turbine")}, ${period[0]} to ${period[1]}.`,
    `// Rates are per ${form.running ? "running" : "calendar"} year, for the ${form.running ? "timeline" : "annual"} engine. Turbine-years: ${written(exposure)}.`,
    "components {",
    ...components.flatMap((row) => [
      // `file` is a property of the block.
      `  ${row.name === "file" ? "file_" : row.name} {`,
      ...propertiesOf(row, exposure, summary.currency, form).map((line) => `    ${line}`),
      "  }",
    ]),
    "}\n",
  ].join("\n");
}

function propertiesOf(
  { count, years, rate, downtimes, costs }: ComponentHistory,
  exposure: number,
  currency: string | undefined,
  { uncertain }: Form,
): string[] {
  // No failures still leave a rate possible. Half a failure is what Jeffreys's prior makes of them.
  const shape = count || 0.5;
  const value = uncertain
    ? `gamma(mean = ${written(shape / exposure)} /yr, sd = ${written(Math.sqrt(shape) / exposure)} /yr)`
    : `${written(count / exposure)} /yr`;
  const [low, high] = [rate.low, rate.high].map((end) => written((end * years) / exposure, 3));
  return [
    `rate = ${value} // ${plural(count, "failure")}; 95 % interval ${low} to ${high}`,
    `downtime = ${downtimes ? distributionOf(downtimes, "h") : "0 h // NOT IN THE LOG: put your own figure here"}`,
    ...(costs ? [`cost = ${distributionOf(costs, currency!)}`] : []),
  ];
}

function distributionOf({ count, mean, sd, high, fits }: Sample, unit: string): string {
  const best = fits.find(
    ({ family }) => family !== "beta" || short(sd) ** 2 < WIDEST_BETA * short(mean) * (short(high) - short(mean)),
  );
  if (!best)
    return `${written(mean)} ${unit} // ${count === 1 ? "one value" : `the mean of ${plural(count, "value")}`}`;
  const limits = best.family === "beta" ? `, low = 0 ${unit}, high = ${written(high)} ${unit}` : "";
  return `${best.family}(mean = ${written(mean)} ${unit}, sd = ${written(sd)} ${unit}${limits}) // ${plural(count, "value")}`;
}
