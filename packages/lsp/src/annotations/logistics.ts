// Beside `logistics`: what the turbines wait for. Beside each vessel: its cost, its use and its access.
import { inWords } from "@owt/core";
import { causesOf, describeBacklog, factsOf, percent, scaleFor, styleOf } from "@owt/report";
import { blocksAt, joined, type Annotator, type Sheet } from "./annotation.ts";

/** A vessel that is not written here has its figures on the `use` line of a file that gives it alone. */
function vesselsIn(sheet: Sheet): ReturnType<typeof blocksAt> {
  const written = blocksAt(sheet, "logistics.*");
  const used = sheet.used.flatMap(({ at, blocks }) => {
    const [only, other] = blocks.filter(({ isMember }) => isMember).map(({ path }) => path);
    const isElsewhere = written.some(({ path }) => path[1] === only?.[1]);
    return only?.[0] === "logistics" && !other && !isElsewhere ? { path: only, at } : [];
  });
  return [...written, ...used];
}

export const logistics: Annotator = (sheet) => {
  const { timeline } = sheet.base;
  if (!timeline) return [];
  const amount = (unit: string, value: number, digits: number) =>
    scaleFor(unit, [value], styleOf(sheet.base, sheet.units), digits).amount(value);
  const causes = causesOf(timeline)
    .filter(({ downtime }) => downtime.mean > 0)
    .map(({ name, downtime }) => `${name.toLowerCase()} ${amount("h/yr", downtime.mean, 3)}`);
  const text =
    (causes.length > 0 ? "downtime: " : "") +
    joined(...causes.slice(0, 3), `backlog ${timeline.backlog.all.mean.toFixed(1)}`);
  const note = `${causes.length > 0 ? `The downtime of one turbine, by cause: ${causes.join(", ")}. ` : ""}${describeBacklog(timeline)}`;
  return [
    ...blocksAt(sheet, "logistics").map(({ at }) => ({ at, text, note })),
    ...vesselsIn(sheet).flatMap(({ path, at }) => {
      const vessel = timeline.vessels.find(({ name }) => name === path[1]);
      if (!vessel) return [];
      const { cost, utilisation, access, berthDays } = vessel;
      const { scenario } = sheet.base;
      const facts = factsOf(
        scenario,
        scenario.logistics!.vessels.find(({ name }) => name === vessel.name)!,
        vessel,
      );
      return {
        at,
        text: joined(
          cost.mean > 0 && amount("¤/yr", cost.mean, 3),
          `in use ${percent(utilisation, 0)}`,
          access < 1 && `access ${percent(access, 0)}`,
          berthDays !== undefined && `berths ${amount("d/yr", berthDays, 3)}`,
        ),
        note: `What all its boats cost, the share of their paid time in which they sail, and how often the weather lets them work.${facts.length > 0 ? ` It ${inWords(facts)}.` : ""}`,
      };
    }),
  ];
};
