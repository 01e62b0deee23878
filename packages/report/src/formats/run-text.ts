import type { Findings } from "@owt/fleet";
import { plural } from "../scale.ts";
import { criticalityTable, groupingsOf, perFailureTable } from "../tables/criticality.ts";
import { capexTable, describeRun, resultsTable, resultsToShow, yearsTable } from "../tables/results.ts";
import { distinctSources } from "../tables/sources.ts";
import { variantsTable } from "../tables/variants.ts";
import { paint, paragraph, printable, renderTable, type Terminal } from "./terminal.ts";
import { variantDifferencesTable } from "../tables/differences.ts";
import { isSeasonal, monthlyRiskTable, risksOf, riskTable } from "../tables/risk.ts";
import { sweepTable } from "../tables/sweep.ts";
import { historyTables } from "../history/index.ts";
import { studiesTables, variantStudiesTables } from "../studies/index.ts";
import { causesTable, componentDowntimeTable, monthsTable, vesselsTable } from "../timeline/tables.ts";

const TOP_COMPONENTS = 10;
const KINDS = ["component", "system"] as const;

/** What `owt run` prints. `all` adds the finer tables, and cuts none short. */
export function runText(findings: Findings, terminal: Terminal, all = false): string {
  const { file, units, outcomes } = findings;
  const base = outcomes[0]!;
  const title = base.scenario.site.name;
  const heading = `${paint(terminal, "strong", printable(title ?? file))}${title ? paint(terminal, "dim", `  ${printable(file)}`) : ""}`;
  const most = all ? Infinity : TOP_COMPONENTS;
  // A file of logs or studies alone describes no farm.
  const learnt = [
    ...historyTables(base, units, all),
    ...studiesTables(base, units, all),
    ...variantStudiesTables(findings, all),
  ];
  const hasFarm = learnt.length === 0 || resultsToShow([base]).length > 0;
  const tables = [
    hasFarm ? resultsTable(base, units) : undefined,
    causesTable(base, units),
    componentDowntimeTable(base, units, most),
    vesselsTable(base, units),
    monthsTable(base),
    ...["component" as const, ...(all ? groupingsOf(base) : [])].flatMap((grouping) => [
      criticalityTable(base, units, grouping, most),
      perFailureTable(base, units, grouping, most),
    ]),
    ...(all || isSeasonal(risksOf(base)) ? KINDS.map((kind) => riskTable(base, units, kind, most)) : []),
    ...(all ? KINDS.map((kind) => monthlyRiskTable(base, units, kind)) : []),
    capexTable(base, units),
    yearsTable(base, units),
    ...(learnt.length === 0 || resultsToShow(outcomes).length > 0
      ? [variantsTable(findings), variantDifferencesTable(findings)]
      : []),
    sweepTable(findings),
    ...learnt,
  ];
  const sections = [
    hasFarm ? `${heading}\n${printable(describeRun(base))}` : heading,
    ...tables.map((table) => table && renderTable(table, terminal)),
    sources(findings, terminal),
    verdicts(findings, terminal),
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}

function sources(findings: Findings, terminal: Terminal): string | undefined {
  const lines = distinctSources(findings).flatMap(({ heading, account }) => [
    `  ${printable(heading)}`,
    ...paragraph(terminal, account, "dim", "    "),
  ]);
  return lines.length === 0 ? undefined : [paint(terminal, "strong", "Data read"), ...lines].join("\n");
}

function verdicts({ outcomes }: Findings, terminal: Terminal): string | undefined {
  const all = outcomes.flatMap((outcome) => outcome.verdicts);
  const failed = all.filter(({ passed }) => !passed);
  if (all.length === 0) return undefined;
  if (failed.length === 0)
    return paint(
      terminal,
      "good",
      all.length === 1 ? "The expectation holds." : `All ${all.length} expectations hold.`,
    );
  const lines = failed.map(({ line, text, left, right }) =>
    printable(`  line ${line}: ${text} (${left} against ${right})`),
  );
  return [paint(terminal, "bad", `${failed.length} of ${plural(all.length, "expectation")} failed.`), ...lines].join(
    "\n",
  );
}
