// Beside each component and mode, and on the timeline each task: its cost and rank. Beside `components`: those of the whole turbine.
import { criticality, CRITICALITY_FIGURES, total, type Criticality, type Impact } from "@owt/core";
import { columnScale, describeImpact, isPriced, partsOfImpact, percent, rankingBasis, styleOf } from "@owt/report";
import { blocksAt, joined, meanOf, type Annotation, type Annotator, type Sheet } from "./annotation.ts";

export const components: Annotator = (sheet) => {
  const { scenario, impacts } = sheet.base;
  const tasks = impacts ? withWaits(sheet, "maintenance.*", "task", impacts.byComponent) : [];
  if (scenario.modes.length === 0 || blocksAt(sheet, "components").length === 0) return tasks;
  const rows = criticality(scenario);
  if (impacts)
    return [
      ...whole(sheet, rows),
      ...withWaits(sheet, "components.*", "component", impacts.byComponent),
      ...withWaits(sheet, "components.*.*", "mode", impacts.byMode),
      ...tasks,
    ];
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
    return { at, text, note: `For one turbine. It ranks ${row.rank} of ${rows.length} ${noun}s. ${note}` };
  });
}

/** On the timeline: what it really costs the farm. */
function withWaits(sheet: Sheet, pattern: string, kind: Impact["kind"], rows: Impact[]): Annotation[] {
  const { base } = sheet;
  const hasMoney = base.impacts!.rankedBy === "total";
  const money = scaleOf(
    sheet,
    "cost",
    rows.map(({ total }) => total.mean),
  );
  return blocksAt(sheet, pattern).flatMap(({ path, at }) => {
    const row = rows.find((one) => one.kind === kind && one.name === path.slice(1).join("."));
    if (!row) return [];
    const parts = partsOfImpact(base).map((part) => `${part} ${money.amount(row[part].mean)}`);
    const text = joined(
      hasMoney && `${money.amount(row.total.mean)} for the farm`,
      !isPriced(base) && `loses ${percent(row.lostEnergy.mean, 2)} of the energy`,
      kind !== "mode" && `rank ${row.rank}`,
    );
    const place = `It ranks ${row.rank} of ${rows.length} ${kind === "mode" ? "modes" : "components"} and tasks.`;
    const split = hasMoney ? `For the farm: ${parts.join(", ")}. ` : "";
    return { at, text, note: `${split}${place} ${describeImpact(base)}` };
  });
}
