// One trial of the timeline, event by event.
import { ENUMERATIONS, NONE, readRecords, SHAPES, withKernel, type Fields, type Member } from "@owt/kernel-wasm";
import { byId } from "../common/numbers.ts";
import type { Logistics, Scenario } from "../scenario/scenario.ts";
import { allTrials } from "../uncertainty/program.ts";
import { plannedFailures, timelinePlan } from "./plan.ts";
import type { TimelinePlan } from "./planned.ts";
import { TimelineSampler } from "./sampler.ts";

export interface TimelineEvent {
  /** From the start of the results, so below 0 in a warm-up. */
  hour: number;
  event: string;
  /** The path of the mode or task. */
  job?: string;
  /** From 1. For a shared asset, the asset's number. */
  unit?: number;
  vessel?: string;
  boats?: number;
  /** From 1: which of the vessel's boats moves, or has the job. */
  boat?: number;
  /** From 1: the berth that is kept for the job. */
  berth?: number;
  technicians?: number;
  workHours?: number;
}

const STATES: Record<Member<"State">, string> = {
  parts: "waits for parts",
  mobilising: "waits for charter",
  "no seat": "waits for seat",
  weather: "waits for weather",
  crew: "waits for crew",
  shift: "waits for shift",
  travel: "team on its way",
  work: "work starts",
  "out of season": "waits for season",
  "in port": "waits for vessel",
  "no berth": "waits for berth",
  "turbine in use": "waits for turbine",
  "tug sails": "tug on its way",
  unhooking: "unhooking starts",
  "towing in": "tow in starts",
  "towing out": "tow out starts",
  "hooking up": "hook-up starts",
};

function logOf(plan: TimelinePlan, seed: string, trial: number, most: number): Fields<"LogLine">[] {
  return withKernel((workspace) => {
    const [sampler, trials] = [new TimelineSampler(workspace, seed, plan, 1), allTrials(workspace)];
    const logged = (room: number) => {
      const address = workspace.allocate(room * SHAPES.LogLine.bytes);
      workspace.kernel.openLog(address, room);
      sampler.sample({ firstTrial: trial, trials, size: 1, ordinal: 0 });
      return { address, length: workspace.kernel.logLength() };
    };
    try {
      // With no limit, a first run counts the lines.
      const { address, length } = logged(most < Infinity ? most : logged(0).length);
      return readRecords(workspace, "LogLine", address, Math.min(most, length));
    } finally {
      workspace.kernel.openLog(0, 0);
    }
  });
}

const counted = (index: number): number | undefined => (index === NONE ? undefined : index + 1);

/** The same trial, counted from 0, as in the results. `most` keeps only so many of its first events. */
export function timelineEvents(
  scenario: Scenario,
  logistics: Logistics,
  trial: number,
  most = Infinity,
): TimelineEvent[] {
  const plan = timelinePlan(scenario, logistics);
  const jobs = [...plannedFailures(scenario), ...byId(scenario.tasks)].map(({ id }) => id);
  const teams = [...plan.modes, ...plan.tasks].map(({ team }) => team);
  const vessels = [...logistics.vessels.map(({ name }) => name), "(road)", "(remote)"];
  return logOf(plan, scenario.simulation.seed, trial, most).map((line) => {
    const { hour, value, boats } = line;
    const report = ENUMERATIONS.Report[line.report]!;
    const [vessel, boat] = [vessels[line.vessel], counted(line.boat)];
    if (line.type === NONE) {
      const technicians = report === "sails" || report === "returns" ? value : undefined;
      return { hour, event: `vessel ${report}`, vessel, boats, boat, technicians };
    }
    const [job, unit] = [jobs[line.type], line.unit + 1];
    if (report === "stops" || report === "runs") return { hour, event: `turbine ${report}`, job, unit };
    if (report === "is as new") return { hour, event: "part is as new", job, unit };
    const ofJob = { hour, job, unit, vessel, boat, berth: counted(line.berth) };
    if (report === "turns to") {
      const state = ENUMERATIONS.State[value]!;
      return { ...ofJob, event: STATES[state], technicians: state === "work" && vessel ? teams[line.type] : undefined };
    }
    return { ...ofJob, event: report, workHours: report === "is done" || report === "is dropped" ? undefined : value };
  });
}
