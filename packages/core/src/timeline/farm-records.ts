// Describes the farm of one trial to the kernel, in the records of its layout.
import { NONE, putRecords, type Address, type Fields, type Workspace } from "@owt/kernel-wasm";
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { distinct, range } from "../common/numbers.ts";
import { inYear, type Uncertain } from "../uncertainty/uncertain.ts";
import type { PlannedJob, TimelinePlan } from "./planned.ts";
import { yearHours, type TallyLayout } from "./tallies.ts";
import { monthBits, VESSEL_HOURS } from "./vessels.ts";

const ENTRY_BYTES = Float64Array.BYTES_PER_ELEMENT;

/** What holds for one trial. */
export interface TrialSettings {
  valueOf: (value: Uncertain) => number;
  /** How far through their intervals the spread tasks start. */
  phase: number;
  accounts: Address;
  teamRoom: number;
  lives: Fields<"LifePlan">[];
}

const NO_FAILURE = { derate: 0, inSeries: false, givesNotice: false, asset: NONE, store: NONE, stock: 0, leadHours: 0 };
const NO_TASK = {
  firstDue: 0,
  everyHours: 0,
  isStaggered: false,
  isRoutine: false,
  staysStopped: false,
  dueInYear: NONE,
  workHours: 0,
};
const ALL_YEAR = monthBits(range(12));

/** The values that a trial must settle before its farm can be described. */
export const settingsOf = ({ vessels, modes, tasks }: TimelinePlan): Uncertain[] => [
  ...vessels.flatMap((vessel) => VESSEL_HOURS.map((hours) => vessel[hours])),
  ...modes.map(({ leadHours }) => leadHours),
  ...tasks.flatMap(({ due, workHours, money }) => [due.firstHours, due.everyHours, workHours, money]),
];

/** No record starts with a spread: V8 then makes a new hidden class for every trial, which costs a tenth of its time. */
export class FarmRecords {
  private readonly spells: Address[];
  private readonly choices: Address[];
  private readonly years: number[];

  constructor(
    private readonly workspace: Workspace,
    private readonly plan: TimelinePlan,
    private readonly layout: TallyLayout,
  ) {
    this.years = range(yearHours(plan).length);
    // Vessels with the same limits have the same spells.
    const tables = distinct(plan.vessels.map(({ spells }) => spells));
    const addresses = tables.map((spells) => (spells ? workspace.put(spells) : 0));
    this.spells = plan.vessels.map(({ spells }) => addresses[tables.indexOf(spells)]!);
    this.choices = [...plan.modes, ...plan.tasks].map(({ vessels }, job) =>
      putRecords(
        workspace,
        "Choice",
        vessels.map((vessel, i) => ({
          vessel: plan.order.vessels.indexOf(vessel),
          account: this.inPage(layout.starts.ofChoices[job]![i]!),
        })),
      ),
    );
  }

  private inPage(entry: number): number {
    return (entry - this.layout.starts.pages) * ENTRY_BYTES;
  }

  /** Gives the address of a FarmPlan. */
  put(trial: TrialSettings): Address {
    const { workspace, plan, layout } = this;
    const addressOf = (entry: number) => trial.accounts + entry * ENTRY_BYTES;
    const vessels = plan.order.vessels.map((vessel) => this.vessel(vessel, trial));
    const types = plan.order.jobs.map((job) =>
      job < plan.modes.length ? this.mode(job, trial) : this.task(job, trial),
    );
    const farm: Fields<"FarmPlan"> = {
      start: 0 - plan.warmUpYears * HOURS_PER_YEAR,
      horizon: plan.horizonHours,
      technicians: plan.crew,
      shiftStart: plan.shiftStartHours,
      shiftLength: plan.shiftHours,
      turbineCount: plan.turbines,
      teamRoom: trial.teamRoom,
      vesselPlans: putRecords(workspace, "VesselPlan", vessels),
      vesselCount: vessels.length,
      typePlans: putRecords(workspace, "JobTypePlan", types),
      typeCount: types.length,
      lifePlans: putRecords(workspace, "LifePlan", trial.lives),
      lifeCount: trial.lives.length,
      accounts: trial.accounts,
      accountBytes: layout.booked * ENTRY_BYTES,
      stateHours: addressOf(layout.starts.states),
      monthHours: addressOf(layout.starts.months),
      pages: addressOf(layout.starts.pages),
      pageBytes: layout.pageLength * ENTRY_BYTES,
    };
    return putRecords(workspace, "FarmPlan", [farm]);
  }

  private vessel(id: number, { valueOf }: TrialSettings): Fields<"VesselPlan"> {
    const vessel = this.plan.vessels[id]!;
    return {
      id,
      ...vessel,
      sailHours: valueOf(vessel.sailHours),
      transferHours: valueOf(vessel.transferHours),
      mobilisationHours: valueOf(vessel.mobilisationHours),
      towHours: valueOf(vessel.towHours),
      hookupHours: valueOf(vessel.hookupHours),
      spells: this.spells[id]!,
      account: this.inPage(this.layout.starts.ofVessels[id]!),
    };
  }

  private job(id: number, job: PlannedJob, { accounts }: TrialSettings) {
    const { ofJobs, totals } = this.layout.starts;
    return {
      id,
      choices: this.choices[id]!,
      choiceCount: job.vessels.length,
      technicians: job.team,
      covers: job.covers,
      isCovered: job.isCovered,
      isUnbroken: job.isUnbroken,
      stops: job.stops,
      account: this.inPage(ofJobs[id]!),
      totals: accounts + totals[id]! * ENTRY_BYTES,
    };
  }

  private mode(id: number, trial: TrialSettings): Fields<"JobTypePlan"> {
    const { modes, order } = this.plan;
    const mode = modes[id]!;
    return {
      isTask: false,
      ...this.job(id, mode, trial),
      ...NO_TASK,
      money: 0,
      season: ALL_YEAR,
      derate: mode.derate,
      inSeries: mode.inSeries,
      givesNotice: mode.amounts.noticeHours !== undefined,
      asset: mode.asset === undefined ? NONE : order.jobs.findIndex((other) => modes[other]!.asset === mode.asset),
      store: order.jobs.indexOf(mode.store),
      stock: mode.stock,
      leadHours: trial.valueOf(mode.leadHours),
    };
  }

  private task(id: number, trial: TrialSettings): Fields<"JobTypePlan"> {
    const { plan, workspace } = this;
    const { valueOf, phase } = trial;
    const task = plan.tasks[id - plan.modes.length]!;
    const { rule, firstHours, everyHours, isStaggered, hourOfYear = NONE } = task.due;
    const stepHours = valueOf(everyHours) / (isStaggered ? Math.ceil(plan.turbines / task.covers) : 1);
    return {
      isTask: true,
      staysStopped: task.staysStopped,
      ...this.job(id, task, trial),
      ...NO_FAILURE,
      season: task.season,
      firstDue: rule === "spread" ? phase * stepHours : valueOf(firstHours),
      everyHours: valueOf(everyHours),
      isStaggered,
      isRoutine: rule === "regular" || rule === "spread",
      dueInYear: hourOfYear,
      workHours: valueOf(task.workHours),
      money: workspace.putFloats(this.years.map((year) => valueOf(inYear(task.money, year)))),
    };
  }
}
