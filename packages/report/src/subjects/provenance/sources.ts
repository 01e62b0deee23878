import { plural, rounded } from "@owt/core";
import type { DataSource, Findings } from "@owt/fleet";
import { grouped, percent, variantName } from "../../document/scale.ts";
import { text, type Table } from "../../document/table.ts";

/** What was read from a file, as short phrases. */
export function describeSource({
  format,
  column,
  unit,
  heightM,
  period,
  stepMinutes,
  rows,
  coverage,
  shear,
  dropped,
  remarks,
}: DataSource): string[] {
  const every = (minutes: number) => (minutes % 60 === 0 ? `${minutes / 60} h` : `${rounded(minutes)} min`);
  const step = stepMinutes === undefined ? "" : `, every ${every(stepMinutes)}`;
  const reasons = Object.entries(dropped).map(([reason, count]) => `${grouped(count)} ${reason}`);
  return [
    format,
    column !== undefined && `column "${column}"`,
    heightM !== undefined && `at ${+heightM.toPrecision(5)} m`,
    unit && `in ${unit}`,
    period && `${period[0]} to ${period[1]}${step}`,
    rows > 0 && plural(rows, "row"),
    coverage !== undefined && `coverage ${percent(Math.floor(coverage * 1000) / 1000)}`,
    shear && `shear ${shear.exponent.toFixed(4)}, fitted from ${shear.heightsM[0]} m and ${shear.heightsM[1]} m`,
    rows > 0 && (reasons.length > 0 ? `dropped: ${reasons.join(", ")}` : "none dropped"),
    ...remarks,
  ].filter((phrase) => typeof phrase === "string" && phrase !== "") as string[];
}

/** Each distinct reading once, under the first case that has it. */
function distinctSources({ outcomes }: Pick<Findings, "outcomes">): { heading: string; account: string }[] {
  const seen = new Map<string, { heading: string; account: string }>();
  for (const outcome of outcomes) {
    for (const source of outcome.sources) {
      const account = describeSource(source).join("; ");
      const heading = `${source.input} = "${source.file}"`;
      if (!seen.has(heading + account))
        seen.set(heading + account, {
          heading: outcome.variant === undefined ? heading : `${heading}, in "${variantName(outcome)}"`,
          account,
        });
    }
  }
  return [...seen.values()];
}

export function sourcesTable(findings: Findings): Table | undefined {
  const rows = distinctSources(findings).map(({ heading, account }) => [text(heading), text(account)]);
  return rows.length === 0
    ? undefined
    : { title: "Data read", columns: [{ label: "File" }, { label: "What was read" }], rows, prose: true };
}
