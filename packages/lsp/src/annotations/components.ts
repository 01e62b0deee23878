// Beside each component and mode: its hours, cost and rank. Beside `components`: those of the whole turbine.
import { criticality, CRITICALITY_FIGURES, type Grouping } from "@owt/core";
import { columnScale, rankingBasis, styleOf } from "@owt/report";
import { blocksAt, joined, meanOf, type Annotation, type Annotator, type Sheet } from "./annotation.ts";

export const components: Annotator = (sheet) => {
  const { base, units } = sheet;
  if (base.scenario.modes.length === 0) return [];
  const text = joined(meanOf(base, "failures", units)?.replace(" /", " failures/"), meanOf(base, "downtime", units));
  return [
    ...blocksAt(sheet, "components").map(({ at }) => ({ at, text, note: "Unplanned stops of one turbine." })),
    ...ranked(sheet, "components.*", "component"),
    ...ranked(sheet, "components.*.*", "mode"),
  ];
};

function ranked(sheet: Sheet, pattern: string, grouping: Grouping): Annotation[] {
  const { base, units } = sheet;
  const blocks = blocksAt(sheet, pattern);
  const rows = blocks.length > 0 ? criticality(base.scenario, grouping) : [];
  const { by, complete, note } = rankingBasis(base);
  const scale = (key: "downtime" | "cost", digits: number) =>
    columnScale(
      CRITICALITY_FIGURES[key].unit,
      rows.map((row) => row[key]),
      styleOf(base, units),
      digits,
    );
  const [hours, money] = [scale("downtime", 3), scale("cost", 4)];
  const places = new Map(rows.map((row, i) => [row.name, { ...row, rank: by === "cost" ? row.rank : i + 1 }]));
  return blocks.flatMap(({ path, at }) => {
    const row = places.get(path.slice(1).join("."));
    if (!row) return [];
    const text = joined(
      hours.amount(row.downtime),
      by === "cost" && money.amount(row.cost) + (complete ? "" : " in repairs"),
      grouping === "component" && `rank ${row.rank}`,
    );
    return { at, text, note: `For one turbine. It ranks ${row.rank} of ${rows.length} ${grouping}s. ${note}` };
  });
}
