// What the other packages see of a history. The code behind it is loaded only for a scenario that has one.
import type { HistorySummary } from "./summary.ts";

export type { History } from "./history.ts";
export type { Sample } from "./moment-fits.ts";
export type { HistoryOptions, Selector } from "./options.ts";
export type { FleetRecord } from "./record.ts";
export type { ComponentHistory, HistoryFigures, HistoryGroup, HistorySummary } from "./summary.ts";

export const loadHistory = () => import("./index.ts");

interface HistoryFigure {
  unit: string;
  help: string;
  /** What the log or the scenario must give. */
  needs?: string;
  of(figures: HistorySummary["all"]): number | undefined;
}

const DURATIONS = "a failure in the log with an end or a duration";

export const HISTORY_FIGURES = {
  count: { unit: "", help: "The failures in the log.", of: ({ count }) => count },
  rate: { unit: "/yr", help: "Failures over the turbine-years observed.", of: ({ rate }) => rate.value },
  rate_low: { unit: "/yr", help: "The low end of the rate's exact 95 % interval.", of: ({ rate }) => rate.low },
  rate_high: { unit: "/yr", help: "The high end of the rate's exact 95 % interval.", of: ({ rate }) => rate.high },
  running_rate: {
    unit: "/yr",
    help: "Failures over the years that turbines were not standing, as the timeline takes a rate.",
    needs: DURATIONS,
    of: ({ runningRate }) => runningRate,
  },
  turbine_years: { unit: "", help: "The turbine-years observed.", of: ({ years }) => years },
  downtime: {
    unit: "h",
    help: "The mean stop for one failure.",
    needs: DURATIONS,
    of: ({ downtimeHours }) => downtimeHours,
  },
  cost: {
    unit: "¤",
    help: "The mean cost of one failure, as logged.",
    needs: "a failure in the log with a cost",
    of: ({ cost }) => cost,
  },
  dcn: {
    unit: "h/yr",
    help: "Rate times downtime: Ozturk's downtime criticality number.",
    needs: DURATIONS,
    of: ({ dcn }) => dcn,
  },
  ccn: {
    unit: "¤/yr",
    help: "Rate times cost and lost production: Ozturk's cost criticality number.",
    needs: "a cost for each component, from the log or from `components`",
    of: ({ ccn }) => ccn,
  },
} satisfies Record<string, HistoryFigure>;
