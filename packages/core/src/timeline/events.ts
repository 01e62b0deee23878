// One trial of the timeline, event by event.
import { JOB_STATES, LOG_EVENTS, withKernel } from "@owt/kernel-wasm";
import { byId, range } from "../common/numbers.ts";
import type { Logistics, Scenario } from "../scenario/scenario.ts";
import { allTrials } from "../uncertainty/program.ts";
import { plannedFailures, timelinePlan } from "./plan.ts";
import { TimelineSampler } from "./sampler.ts";

export interface TimelineEvent {
  /** From the start of the trial. */
  hour: number;
  event: string;
  /** The path of the mode or task. */
  job?: string;
  /** From 1. For a shared asset, the asset's number. */
  unit?: number;
  vessel?: string;
  boats?: number;
  technicians?: number;
  workHours?: number;
}

const STATES: Record<(typeof JOB_STATES)[number], string> = {
  parts: "waits for parts",
  mobilising: "waits for charter",
  "no seat": "waits for seat",
  weather: "waits for weather",
  crew: "waits for crew",
  shift: "waits for shift",
  travel: "team on its way",
  work: "work starts",
};

const LINE = 5;

/** The same trial, counted from 0, as in the results. */
export function timelineEvents(scenario: Scenario, logistics: Logistics, trial: number): TimelineEvent[] {
  const plan = timelinePlan(scenario, logistics);
  const jobs = [...plannedFailures(scenario), ...byId(scenario.tasks)].map(({ id }) => id);
  const kinds = [...plan.modes, ...plan.tasks];
  const vessels = [...logistics.vessels.map(({ name }) => name), "(road)", "(remote)"];
  const lines = withKernel((workspace) => {
    const [sampler, trials] = [new TimelineSampler(workspace, scenario.simulation.seed, plan, 1), allTrials(workspace)];
    const logged = (room: number) => {
      const address = workspace.allocate(room * LINE * 8);
      workspace.kernel.openLog(address, room);
      sampler.sample({ firstTrial: trial, trials, size: 1, ordinal: 0 });
      return { address, length: workspace.kernel.logLength() };
    };
    try {
      // The first run only counts the lines.
      const { address, length } = logged(logged(0).length);
      return workspace.floats(address, length * LINE).slice();
    } finally {
      workspace.kernel.openLog(0, 0);
    }
  });

  return range(lines.length / LINE).map((i) => {
    const [hour, code, subject, unit, value] = lines.subarray(i * LINE) as unknown as [
      number,
      number,
      number,
      number,
      number,
    ];
    const event = LOG_EVENTS[code]!;
    if (event === "stops" || event === "runs")
      return { hour, event: `turbine ${event}`, job: jobs[subject], unit: unit + 1 };
    if (code > LOG_EVENTS.indexOf("runs"))
      return {
        hour,
        event: `vessel ${event}`,
        vessel: vessels[subject],
        boats: unit,
        technicians: event === "sails" || event === "returns" ? value : undefined,
      };
    const job = { hour, job: jobs[subject], unit: unit + 1, vessel: vessels[kinds[subject]!.vessel] };
    if (event === "turns to")
      return {
        ...job,
        event: STATES[JOB_STATES[value]!],
        technicians: JOB_STATES[value] === "work" && job.vessel ? kinds[subject]!.team : undefined,
      };
    if (event === "is as new") return { hour, event: "part is as new", job: job.job, unit: job.unit };
    return { ...job, event, workHours: event === "fails" || event === "falls due" ? value : undefined };
  });
}
