// `history.gearbox.rate`, `history.all.count`, `history.design.direct.rate` and `history.design.direct.gearbox.rate`.
import { figureNodes, type Branch, type ResultNode } from "@owt/core";
import { HISTORY_FIGURES, type FleetRecord } from "./fleet-record.ts";
import type { HistoryFigures } from "./summary.ts";

export function historyBranch(history: FleetRecord | undefined): Branch {
  const help = "What the logs show of a component.";
  if (!history) return { help, lack: ["a `history` block", "Add that to the scenario."] };
  const parts = (): ResultNode[] => {
    const { components, all, breakdowns, currency } = history.summary();
    const row = (figures: HistoryFigures, within: HistoryFigures[] = []): ResultNode => ({
      name: figures.name,
      parts: () => [...historyFigures(figures, currency), ...within.map((component) => row(component))],
    });
    return [
      ...[...components, all].map((figures) => row(figures)),
      ...breakdowns.map(({ by, groups }) => ({
        name: by,
        parts: () => groups.map((group) => row(group, group.components)),
      })),
    ];
  };
  return { help, parts };
}

/** The log may have a currency where the scenario has none. */
export function historyFigures(row: HistoryFigures, currency: string | undefined): ResultNode[] {
  return figureNodes(HISTORY_FIGURES, (name) => {
    const figure = HISTORY_FIGURES[name];
    const [value, needs] = [figure.of(row), "needs" in figure ? figure.needs : "more of a log"];
    const lack = value === undefined ? ([needs, "Add that, or ask for another figure."] as const) : undefined;
    return { currency, lack, value: () => value };
  });
}
