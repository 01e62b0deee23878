// Beside `logistics`: what the turbines wait for. Beside each vessel: its cost, its use and its access.
import { causesOf, describeBacklog, percent, scaleFor, styleOf } from "@owt/report";
import { blocksAt, joined, type Annotator } from "./annotation.ts";

export const logistics: Annotator = (sheet) => {
  const { timeline } = sheet.base;
  if (!timeline) return [];
  const amount = (unit: string, value: number, digits: number) =>
    scaleFor(unit, [value], styleOf(sheet.base, sheet.units), digits).amount(value);
  const causes = causesOf(timeline)
    .filter(({ downtime }) => downtime.mean > 0)
    .map(({ name, downtime }) => `${name.toLowerCase()} ${amount("h/yr", downtime.mean, 3)}`);
  const text = joined(...causes.slice(0, 3), `backlog ${timeline.backlog.all.mean.toFixed(1)}`);
  const note = `${causes.length > 0 ? `The downtime of one turbine, by cause: ${causes.join(", ")}. ` : ""}${describeBacklog(timeline)}`;
  return [
    ...blocksAt(sheet, "logistics").map(({ at }) => ({ at, text, note })),
    ...blocksAt(sheet, "logistics.*").flatMap(({ path, at }) => {
      const vessel = timeline.vessels.find(({ name }) => name === path[1]);
      if (!vessel) return [];
      const { cost, utilisation, access } = vessel;
      return {
        at,
        text: joined(
          cost.mean > 0 && amount("¤/yr", cost.mean, 3),
          `in use ${percent(utilisation, 0)}`,
          access < 1 && `access ${percent(access, 0)}`,
        ),
        note: "What all its boats cost, the share of their paid time in which they sail, and how often the weather lets them work.",
      };
    }),
  ];
};
