// Drives the kernel through trials of the event simulation, and keeps each trial's books as tallies.
import { BLOCK, bookLayout, withKernel, type Address, type Workspace } from "@owt/kernel-wasm";
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { range, total } from "../common/numbers.ts";
import { Compiler, type Batch, type Program } from "../uncertainty/program.ts";
import { generatorFor } from "../uncertainty/streams.ts";
import { inYear, isFixed, isYearly, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import { AmountDraws } from "./amounts.ts";
import { phases } from "./due-dates.ts";
import { LifeDraws } from "./lives.ts";
import type { PlannedTask, TimelinePlan } from "./plan.ts";
import { RateDraws } from "./rates.ts";

/** The length of each year of the horizon. */
export const yearHours = ({ horizonHours }: TimelinePlan): number[] =>
  range(Math.ceil(horizonHours / HOURS_PER_YEAR)).map((year) =>
    Math.min(HOURS_PER_YEAR, horizonHours - year * HOURS_PER_YEAR),
  );

/** Where each tally is: the kernel's books, and after them what the weather that was picked had to give. */
export function tallyLayout(plan: TimelinePlan) {
  const books = bookLayout(plan.modes.length + plan.tasks.length, plan.vessels.length);
  const years = yearHours(plan).length;
  const booked = books.length(years);
  return {
    ...books,
    booked,
    energy: (year: number) => booked + year,
    speedFactor: (year: number) => booked + years + year,
    length: booked + 2 * years,
  };
}

/** What one turbine could give in the first hours of a year of the pool. */
export function energyIn({ weather: { cumulativeEnergy } }: TimelinePlan, year: number, hours: number): number {
  const at = year * (HOURS_PER_YEAR + 1) + Math.floor(hours);
  return cumulativeEnergy[at]! + (hours % 1) * ((cumulativeEnergy[at + 1] ?? 0) - cumulativeEnergy[at]!);
}

/** The kernel's hour of the year for due dates that are not moved. */
const STAYS = -1;

export class TimelineSampler {
  readonly tallies: Record<string, Address>;
  private readonly layout: ReturnType<typeof tallyLayout>;
  /** The values that hold for a whole trial but differ between trials. */
  private readonly varying: Random[];
  private readonly settings: Program;
  private readonly rates: RateDraws[];
  private readonly lives: LifeDraws[];
  private readonly phaseOf: (trial: number) => number;
  private readonly spells: Address[];
  private readonly energy: Address;
  private readonly years: number[];

  /** `room` is the most trials that a batch will have. */
  constructor(
    private readonly workspace: Workspace,
    private readonly seed: string,
    private readonly plan: TimelinePlan,
    room: number,
  ) {
    const { vessels, modes, tasks, lives, weather } = plan;
    this.layout = tallyLayout(plan);
    this.years = range(yearHours(plan).length);
    this.tallies = Object.fromEntries(range(this.layout.length).map((entry) => [entry, workspace.allocate(room * 8)]));
    const values = [
      ...vessels.flatMap((one) => [one.tripHours, one.mobilisationHours]),
      ...modes.flatMap((one) => [one.rate?.mean ?? 0, one.leadHours]),
      ...tasks.flatMap((one) => [one.due.firstHours, one.due.everyHours, one.workHours, one.money]),
      ...lives.flatMap((one) => [one.scale, one.detectedShare]),
    ].flatMap((value) => (isYearly(value) ? value.years : [value]));
    this.varying = [...new Set(values)].filter((value): value is Random => !isFixed(value));
    this.settings = new Compiler(workspace, seed).compile(this.varying);
    const compiler = new Compiler(workspace, seed);
    const amounts = modes.map((mode) => new AmountDraws(workspace, compiler, mode.amounts, this.years.length));
    this.rates = modes.flatMap(({ stream, rate }, kind) =>
      rate ? new RateDraws(workspace, seed, stream, kind, rate, amounts[kind]!) : [],
    );
    this.lives = lives.map((life) => new LifeDraws(workspace, seed, modes[life.mode]!.stream, life, amounts));
    this.phaseOf = phases(seed);
    this.spells = vessels.map(({ spells }) => (spells ? workspace.put(spells) : 0));
    this.energy = workspace.put(weather.cumulativeEnergy);
  }

  sample(batch: Batch): void {
    const { workspace } = this;
    const targets = Object.values(this.tallies);
    this.settings.run(batch);
    for (let i = 0; i < batch.size; i++) {
      const settings = new Map(
        this.varying.map((value, k) => [value, workspace.floats(this.settings.outputs[k]!, BLOCK)[i]!]),
      );
      const entries = this.run(batch.firstTrial + i, (value) => (isFixed(value) ? value : settings.get(value)!));
      const memory = new Float64Array(workspace.kernel.memory.buffer);
      targets.forEach((address, entry) => (memory[address / 8 + i] = entries[entry]!));
    }
  }

  private run(trial: number, valueOf: (value: Uncertain) => number): Float64Array {
    for (;;) {
      const entries = withKernel(() => this.attempt(trial, valueOf));
      if (entries) return entries;
      for (const life of this.lives) life.drawMore();
    }
  }

  /** Undefined where a part failed more often than its amounts were drawn for. */
  private attempt(trial: number, valueOf: (value: Uncertain) => number): Float64Array | undefined {
    const { workspace, plan, layout } = this;
    const { kernel } = workspace;
    this.describeFarm(trial, valueOf);
    this.drawFailures(trial, valueOf);

    const lengths = yearHours(plan);
    const next = generatorFor(this.seed, `${plan.weather.stream} ${trial}`);
    // The kernel may look a little way past the horizon.
    const picks = range(lengths.length + 2).map(() => Math.floor(next() * plan.weather.speedFactors.length));
    kernel.setWeather(workspace.putInts(picks), this.energy);
    const books = workspace.allocate(layout.booked * 8);
    if (!kernel.runTrial(books)) return undefined;

    const entries = new Float64Array(layout.length);
    entries.set(workspace.floats(books, layout.booked));
    lengths.forEach((hours, year) => {
      entries[layout.energy(year)] = energyIn(plan, picks[year]!, hours);
      entries[layout.speedFactor(year)] = plan.weather.speedFactors[picks[year]!]!;
    });
    return entries;
  }

  private describeFarm(trial: number, valueOf: (value: Uncertain) => number): void {
    const { kernel } = this.workspace;
    const { turbines, vessels, modes, tasks, horizonHours, crew, shiftStartHours, shiftHours } = this.plan;
    const jobs = total(modes.map(({ covers }) => Math.ceil(turbines / covers))) + turbines * tasks.length;
    const sizes = [
      turbines,
      modes.length + tasks.length,
      vessels.length,
      jobs,
      total(vessels.map(({ count }) => count)),
    ] as const;
    const address = this.workspace.allocate(kernel.farmBytes(...sizes, total(modes.map(({ stock }) => stock))));
    kernel.openFarm(address, ...sizes, horizonHours, crew, shiftStartHours, shiftHours);
    vessels.forEach((one, i) =>
      kernel.addVessel(
        one.count,
        one.seats,
        valueOf(one.tripHours),
        one.roundTheClock,
        one.charterHours,
        valueOf(one.mobilisationHours),
        this.spells[i]!,
      ),
    );
    for (const one of modes)
      kernel.addMode(
        one.vessel,
        one.team,
        one.isCovered,
        one.covers,
        ...one.siblings,
        one.derate,
        one.stock,
        valueOf(one.leadHours),
      );
    for (const task of tasks) this.describeTask(task, trial, valueOf);
    for (const life of this.lives) life.fitParts(trial, valueOf);
  }

  private describeTask(task: PlannedTask, trial: number, valueOf: (value: Uncertain) => number): void {
    const { workspace, plan } = this;
    const { rule, firstHours, everyHours, isStaggered, hourOfYear = STAYS } = task.due;
    const turnHours = valueOf(everyHours) / (isStaggered ? plan.turbines : 1);
    workspace.kernel.addTask(
      task.vessel,
      task.team,
      task.isCovered,
      task.season,
      rule === "spread" ? this.phaseOf(trial) * turnHours : valueOf(firstHours),
      valueOf(everyHours),
      isStaggered,
      hourOfYear,
      valueOf(task.workHours),
      workspace.putFloats(this.years.map((year) => valueOf(inYear(task.money, year)))),
    );
  }

  private drawFailures(trial: number, valueOf: (value: Uncertain) => number): void {
    const { kernel } = this.workspace;
    const layers = this.rates.map((rate) => rate.layers(trial, valueOf));
    const most = total(layers.flat().map(({ count }) => count));
    kernel.openFailures(this.workspace.allocate(kernel.failureBytes(most)), most);
    this.rates.forEach((rate, i) => layers[i]!.forEach((layer) => rate.draw(trial, layer)));
  }
}
