// What only the timeline can tell.
import type { Figure } from "../results/tree.ts";
import type { Summary } from "../sampling/summary.ts";

const cause = (label: string, help: string): Figure => ({ label, unit: "h/yr", help });

/** They add up to `downtime`. */
export const CAUSES = {
  parts: cause("Parts", "Waiting out a `delay`, or for a spare."),
  vessel: cause("Vessel", "Waiting for a vessel to arrive or come into season, for a seat, or for a berth."),
  weather: cause("Weather", "Waiting for the wind or the waves to drop."),
  crew: cause("Crew", "Waiting for free technicians."),
  shift: cause("Shift", "Waiting for the next shift to start."),
  travel: cause("Travel", "The team or the tug is on its way, or the turbine is unhooked, towed or hooked up."),
  work: cause("Work", "The repair itself, or a `downtime` that needs no team."),
};

export const VESSEL_FIGURES = {
  cost: { label: "Cost", unit: "¤/yr", help: "Day rates, mobilisations and berths, of all its boats." },
  days: { label: "Days paid", unit: "d/yr", help: "The days for which its boats are paid, all together." },
  charters: { label: "Charters", unit: "/yr", help: "How many of its boats are mobilised in a year." },
} satisfies Record<string, Figure>;

export const VESSEL_SHARES = {
  utilisation: {
    label: "In use",
    unit: "%",
    help: "The share of the days paid on which a boat sails; round the clock, of the hours.",
  },
  access: {
    label: "Access",
    unit: "%",
    help: "The share of shifts whose weather leaves time to work; round the clock, of the hours within its limits.",
  },
} satisfies Record<string, Figure>;

export const BACKLOG: Figure = {
  label: "Backlog",
  unit: "",
  help: "The farm's repairs and scheduled tasks that are not done when the horizon ends.",
};

export const BACKLOG_PARTS = {
  repairs: { label: "Repairs", unit: "", help: "The failures not yet mended." },
  tasks: { label: "Tasks", unit: "", help: "The scheduled tasks that have fallen due and are not done." },
} satisfies Record<string, Figure>;

export interface TimelineResults {
  causes: Record<keyof typeof CAUSES, Summary>;
  /** The downtime that each is to blame for, per turbine and year. */
  components: { name: string; downtime: Summary }[];
  /** Availability, from January, of the months that the horizon reaches. */
  months: Summary[];

  vessels: VesselResults[];
  /** Of the farm, a year. */
  salaries: Summary;
  backlog: Record<"all" | keyof typeof BACKLOG_PARTS, Summary>;
  weather: { years: number; wind?: "recorded" | "synthetic"; waves?: "recorded" | "synthetic" };
}

export interface VesselResults
  extends Record<keyof typeof VESSEL_FIGURES, Summary>, Record<keyof typeof VESSEL_SHARES, number> {
  name: string;
  /** From January. */
  accessByMonth: number[];
  /** Of a tug: the days of a mean year for which its berths hold a turbine, all together. */
  berthDays?: number;
}
