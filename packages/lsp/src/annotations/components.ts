// Beside each component and mode: its hours, cost and rank. Beside `components`: those of the whole turbine.
import { criticality, CRITICALITY_FIGURES, total, type Criticality } from "@owt/core";
import { columnScale, rankingBasis, styleOf, WITHOUT_WAITS } from "@owt/report";
import { blocksAt, joined, meanOf, type Annotation, type Annotator, type Sheet } from "./annotation.ts";

export const components: Annotator = (sheet) => {
  const { scenario } = sheet.base;
  if (scenario.modes.length === 0 || blocksAt(sheet, "components").length === 0) return [];
  const rows = criticality(scenario);
  const modes = blocksAt(sheet, "components.*.*").length > 0 ? criticality(scenario, "mode") : [];
  return [
    ...whole(sheet, rows),
    ...ranked(sheet, "components.*", "component", rows),
    ...ranked(sheet, "components.*.*", "mode", modes),
  ];
};

const hasWaits = ({ base }: Sheet) => base.scenario.simulation.engine === "timeline";

const scaleOf = ({ base, units }: Sheet, key: "rate" | "downtime" | "cost", values: number[]) =>
  columnScale(CRITICALITY_FIGURES[key].unit, values, styleOf(base, units), key === "cost" ? 4 : 3);

/** The sum of the exact figures beneath it, so that they add up. Only a run can tell what the waits add. */
function whole(sheet: Sheet, rows: Criticality[]): Annotation[] {
  const sum = (key: "rate" | "downtime") => {
    const value = total(rows.map((row) => row[key]));
    return scaleOf(sheet, key, [value]).amount(value);
  };
  const text = joined(
    sum("rate").replace(" /", " failures/"),
    hasWaits(sheet) ? `${meanOf(sheet.base, "downtime", sheet.units)} with waits` : sum("downtime"),
  );
  return blocksAt(sheet, "components").map(({ at }) => ({ at, text, note: "The unplanned stops of one turbine." }));
}

function ranked(sheet: Sheet, pattern: string, noun: "component" | "mode", rows: Criticality[]): Annotation[] {
  const { by, complete, note } = rankingBasis(sheet.base);
  const [hours, money] = (["downtime", "cost"] as const).map((key) =>
    scaleOf(
      sheet,
      key,
      rows.map((row) => row[key]),
    ),
  );
  const places = new Map(rows.map((row, i) => [row.name, { ...row, rank: by === "cost" ? row.rank : i + 1 }]));
  return blocksAt(sheet, pattern).flatMap(({ path, at }) => {
    const row = places.get(path.slice(1).join("."));
    if (!row) return [];
    const text = joined(
      hours!.amount(row.downtime),
      by === "cost" && money!.amount(row.cost) + (complete ? "" : " in repairs"),
      noun === "component" && `rank ${row.rank}`,
    );
    const meaning = `For one turbine. It ranks ${row.rank} of ${rows.length} ${noun}s. ${note}`;
    return hasWaits(sheet)
      ? { at, text: `${text} (before waits)`, note: `${meaning} ${WITHOUT_WAITS.replaceAll("`", "")}` }
      : { at, text, note: meaning };
  });
}
