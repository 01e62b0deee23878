// Plans a run of the timeline: the usual results, and what only this engine can tell.
import type { Member } from "@owt/kernel-wasm";
import { DAYS_IN_MONTH } from "../common/calendar.ts";
import { groupBy, keysOf, range, total } from "../common/numbers.ts";
import type { Summaries } from "../results/catalogue.ts";
import type { EnginePlan } from "../results/engine.ts";
import type { Ledger } from "../results/ledger.ts";
import { Sampling } from "../sampling/sampling.ts";
import { wholeHorizon } from "../scenario/horizon.ts";
import type { Logistics, Scenario } from "../scenario/scenario.ts";
import { approachHours } from "../scenario/vessels.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { over, sum, type Uncertain } from "../uncertainty/uncertain.ts";
import { meanOver } from "../uncertainty/years.ts";
import { Accounts, entry, remainder } from "./accounts.ts";
import { CAUSES, type TimelineResults, type VesselResults } from "./figures.ts";
import { freshStartNotes } from "./fresh-start.ts";
import { sampleImpacts, withRoomForImpacts, type Impacts } from "./impact.ts";
import { knownOf } from "./known.ts";
import { plannedFailures, timelinePlan, timelineWorkload } from "./plan.ts";
import type { TimelinePlan } from "./planned.ts";
import { yearHours } from "./tallies.ts";
import { backlogNotes, taskNotes } from "./warnings.ts";
import { weatherLuck } from "./weather-luck.ts";
import { weatherPool } from "./weather/pool.ts";
import { MONTH_STARTS } from "./weather/recorded.ts";
import { accessByMonth } from "./weather/tables.ts";

/** Every state of a job is under one cause. */
const STATES_OF_CAUSE: Record<keyof typeof CAUSES, Member<"State">[]> = {
  parts: ["parts"],
  vessel: ["mobilising", "no seat", "out of season", "in port", "no berth", "turbine in use"],
  weather: ["weather"],
  crew: ["crew"],
  shift: ["shift"],
  travel: ["travel", "tug sails", "unhooking", "towing in", "towing out", "hooking up"],
  work: ["work"],
};

export function planTimeline(
  scenario: Scenario,
  logistics: Logistics,
  sampling: Sampling,
): EnginePlan<{ timeline: TimelineResults }> & { sampleImpacts(ledger: Ledger): () => Impacts } {
  const plan = timelinePlan(scenario, logistics);
  const years = range(yearHours(plan).length);
  const whole = new Accounts(scenario, logistics, plan);
  const { layout } = whole;
  const horizon = wholeHorizon(scenario);
  const low = (value: Uncertain) => sampling.add(meanOver(value, horizon), "lower");
  const perTurbine = (entries: number[]) => low(over(sum(...entries.map(entry)), plan.turbines * horizon.to));

  const inStates = (states: Member<"State">[]) => perTurbine(states.map(layout.state));

  const causes = keysOf(CAUSES).map((cause) => [cause, inStates(STATES_OF_CAUSE[cause])] as const);
  const components = [...groupBy(plannedFailures(scenario).entries(), ([, { mode }]) => mode.component)].map(
    ([name, jobs]) => ({
      name,
      jobs: jobs.map(([job]) => job),
      downtime: perTurbine(jobs.map(([job]) => layout.total(job, "stopped hours"))),
    }),
  );
  const months = monthHours(plan).map((hours, month) =>
    sampling.add(remainder(over(entry(layout.month(month)), plan.turbines * hours)), "higher"),
  );
  const vessels = logistics.vessels.map((_, vessel) => sampleVessel(sampling, scenario, whole, vessel));
  const [repairs, tasks] = [
    entry(layout.year(years.at(-1)!, "open repairs")),
    entry(layout.year(years.at(-1)!, "open tasks")),
  ];
  const backlog = { all: low(sum(repairs, tasks)), repairs: low(repairs), tasks: low(tasks) };
  const overdue = years.map((year) => low(entry(layout.year(year, "overdue tasks"))));
  const undone = plan.tasks.map((_, task) => sampling.addMean(entry(layout.total(plan.modes.length + task, "undone"))));
  const open = plan.modes.map((_, job) => sampling.addMean(entry(layout.total(job, "undone"))));
  const queued = inStates(["crew", "no seat", "no berth"]);
  const salaries = low(whole.salaries);

  const found = (results: Summaries) => {
    const pool = weatherPool(scenario);
    const sourceOf = (recorded: boolean) => (recorded ? "recorded" : "synthetic");
    const timeline: TimelineResults = {
      causes: Object.fromEntries(causes.map(([cause, summary]) => [cause, summary()])) as TimelineResults["causes"],
      components: components
        .map(({ name, downtime }) => ({ name, downtime: downtime() }))
        .sort((a, b) => b.downtime.mean - a.downtime.mean),
      months: months.map((summary) => summary()),

      vessels: vessels.map((figures) => figures()),
      salaries: salaries(),

      backlog: { all: backlog.all(), repairs: backlog.repairs(), tasks: backlog.tasks() },
      weather: {
        years: pool.years,
        wind: pool.windMs && sourceOf(pool.windIsRecorded),
        waves: pool.wavesM && sourceOf(pool.wavesAreRecorded),
      },
    };
    const running = Math.max(results.availability!.mean, 0.01);
    const stops = plan.modes.map((_, job) => {
      const { jobs, downtime } = components.find((one) => one.jobs.includes(job))!;
      const failures = total(jobs.map((one) => plan.modes[one]!.expected * plan.modes[one]!.covers));
      return failures > 0 ? (downtime().mean * plan.turbines * horizon.to) / running / failures : 0;
    });
    const notes = [
      ...pool.notes,
      ...freshStartNotes(
        scenario,
        plannedFailures(scenario).map((failure, job) => ({
          failure,
          stopHours: stops[job]!,
          open: open[job]!().mean,
        })),
      ),
      ...taskNotes(
        scenario,
        plan,
        undone.map((summary) => summary().mean),
      ),
      ...backlogNotes(
        scenario,
        overdue.map((summary) => summary().mean),
        queued().mean,
      ),
    ];
    return { timeline, notes };
  };
  return {
    operation: whole.operation(),
    upkeep: whole.upkeep(),
    workload: withRoomForImpacts(timelineWorkload(plan), plan),
    known: { ...knownOf(scenario, plan), sharedLuck: weatherLuck(scenario, logistics, plan) },
    found,
    sampleImpacts: (ledger) => sampleImpacts(sampling, whole, ledger),
  };
}

/** The hours that each calendar month has in the horizon, as far as it has any. */
function monthHours(plan: TimelinePlan): number[] {
  const within = (month: number, hours: number) =>
    Math.max(0, Math.min(hours, MONTH_STARTS[month + 1]!) - MONTH_STARTS[month]!);
  return range(12)
    .map((month) => total(yearHours(plan).map((hours) => within(month, hours))))
    .filter((hours) => hours > 0);
}

function sampleVessel(sampling: Sampling, scenario: Scenario, accounts: Accounts, index: number): () => VesselResults {
  const logistics = scenario.logistics!;
  const vessel = logistics.vessels[index]!;
  const [cost, days, used, charters] = [
    accounts.vesselCost(index),
    over(accounts.ofVessel(index, "hired hours"), 24),
    over(accounts.ofVessel(index, "used hours"), 24),
    accounts.ofVessel(index, "charters"),
  ].map((value) => sampling.add(meanOver(value, wholeHorizon(scenario)), "lower"));
  const berthHours =
    vessel.tow && sampling.addMean(meanOver(accounts.ofVessel(index, "berth hours"), wholeHorizon(scenario)));
  const byMonth = accessByMonth(weatherPool(scenario), vessel, expectation(approachHours(scenario, vessel)), logistics);
  return () => ({
    name: vessel.name,
    cost: cost!(),
    days: days!(),
    charters: charters!(),
    // A charter's last day is paid by the hour, but counts whole as a day of use.
    utilisation: Math.min(1, used!().mean / days!().mean || 0),
    access: total(byMonth.map((share, month) => share * DAYS_IN_MONTH[month]!)) / 365,
    accessByMonth: byMonth,
    berthDays: berthHours && berthHours().mean / 24,
  });
}
