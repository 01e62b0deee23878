// Drives the kernel through trials of the event simulation, and keeps each trial's accounts as tallies.
import { BLOCK, ENUMERATIONS, withKernel, type Address, type Workspace } from "@owt/kernel-wasm";
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { range, total } from "../common/numbers.ts";
import { Compiler, type Batch, type Program } from "../uncertainty/program.ts";
import { generatorFor } from "../uncertainty/streams.ts";
import { isFixed, isYearly, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import { AmountDraws } from "./amounts.ts";
import { phases } from "./due-dates.ts";
import { FarmRecords, settingsOf } from "./farm-records.ts";
import { LifeDraws } from "./lives.ts";
import type { TimelinePlan } from "./planned.ts";
import { RateDraws, type Stretch } from "./rates.ts";
import { tallyLayout, yearHours, type TallyLayout } from "./tallies.ts";

/** What one turbine could give in the first hours of a year of the pool. */
export function energyIn({ weather: { cumulativeEnergy } }: TimelinePlan, year: number, hours: number): number {
  const at = year * (HOURS_PER_YEAR + 1) + Math.floor(hours);
  return cumulativeEnergy[at]! + (hours % 1) * ((cumulativeEnergy[at + 1] ?? 0) - cumulativeEnergy[at]!);
}

function pickYears({ weather }: TimelinePlan, seed: string, name: string, years: number): number[] {
  if (years === 0) return [];
  const next = generatorFor(seed, `${weather.stream} ${name}`);
  return range(years).map(() => Math.floor(next() * weather.speedFactors.length));
}

/** The years of the pool that a trial has after its warm-up. The kernel may look a little way past the horizon. */
export const weatherYears = (plan: TimelinePlan, seed: string, trial: number): number[] =>
  pickYears(plan, seed, `${trial}`, yearHours(plan).length + 2);

function stretchesOf({ modes, order, horizonHours, warmUpYears }: TimelinePlan, mode: number): Stretch[] {
  const { stream, rate, warmUpRate } = modes[mode]!;
  const type = order.jobs.indexOf(mode);
  const warmUp = range(warmUpYears).map((year) => ({
    stream,
    type,
    rate: warmUpRate!,
    from: -(year + 1) * HOURS_PER_YEAR,
    hours: HOURS_PER_YEAR,
  }));
  return rate ? [{ stream, type, rate, from: 0, hours: horizonHours }, ...warmUp] : warmUp;
}

export class TimelineSampler {
  readonly tallies: Record<string, Address>;
  private readonly layout: TallyLayout;
  private readonly records: FarmRecords;
  /** The values that hold for a whole trial but differ between trials. */
  private readonly varying: Random[];
  private readonly settings: Program;
  private readonly rates: RateDraws[];
  /** For each mode, which of the rates is the horizon's. A mode with a life has none. */
  private readonly firstRates: number[];
  private readonly lives: LifeDraws[];
  private readonly phaseOf: (trial: number) => number;
  private readonly energy: Address;
  /** How many teams the kernel has room for. It changes no result. */
  private teamRoom = 256;

  /** `room` is the most trials that a batch will have. */
  constructor(
    private readonly workspace: Workspace,
    private readonly seed: string,
    private readonly plan: TimelinePlan,
    room: number,
  ) {
    const { modes, lives, order, weather } = plan;
    this.layout = tallyLayout(plan);
    this.records = new FarmRecords(workspace, plan, this.layout);
    this.tallies = Object.fromEntries(range(this.layout.length).map((entry) => [entry, workspace.allocate(room * 8)]));
    const values = [
      ...settingsOf(plan),
      ...modes.flatMap((one) => [one.rate?.mean ?? 0, one.warmUpRate?.mean ?? 0]),
      ...lives.flatMap((one) => [one.scale, one.detectedShare]),
    ].flatMap((value) => (isYearly(value) ? value.years : [value]));
    this.varying = [...new Set(values)].filter((value): value is Random => !isFixed(value));
    this.settings = new Compiler(workspace, seed).compile(this.varying);
    const compiler = new Compiler(workspace, seed);
    const amounts = modes.map((mode) => new AmountDraws(workspace, compiler, mode.amounts, yearHours(plan).length));
    const stretches = modes.flatMap((_, mode) => stretchesOf(plan, mode).map((stretch) => ({ mode, stretch })));
    this.rates = stretches.map(({ mode, stretch }) => new RateDraws(workspace, seed, stretch, amounts[mode]!));
    this.firstRates = modes.map((_, i) => stretches.findIndex(({ mode, stretch }) => mode === i && stretch.from === 0));
    this.lives = lives
      .toSorted((a, b) => order.jobs.indexOf(a.mode) - order.jobs.indexOf(b.mode))
      .map((life) => new LifeDraws(workspace, seed, modes[life.mode]!.stream, life, amounts));
    this.phaseOf = phases(seed);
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
      const memory = workspace.allFloats;
      for (let entry = 0; entry < targets.length; entry++) memory[targets[entry]! / 8 + i] = entries[entry]!;
    }
  }

  private run(trial: number, valueOf: (value: Uncertain) => number): Float64Array {
    for (;;) {
      const outcome = withKernel(() => this.attempt(trial, valueOf));
      if (outcome instanceof Float64Array) return outcome;
      if (outcome === "lacks teams") this.teamRoom *= 2;
      else for (const life of this.lives) life.drawMore();
    }
  }

  /** Gives the tallies, or what the kernel lacked room for. */
  private attempt(trial: number, valueOf: (value: Uncertain) => number) {
    const { workspace, plan, layout } = this;
    const { kernel } = workspace;
    const accounts = workspace.allocate(layout.booked * 8);
    const lives = this.lives.map((life) => life.record(trial, valueOf, plan.order.jobs));
    const farm = this.records.put({ valueOf, phase: this.phaseOf(trial), accounts, teamRoom: this.teamRoom, lives });
    kernel.openFarm(farm, workspace.allocate(kernel.farmBytes(farm)));
    const drawn = this.drawFailures(trial, valueOf);

    const picks = weatherYears(plan, this.seed, trial);
    const before = pickYears(plan, this.seed, `warm-up ${trial}`, plan.warmUpYears).reverse();
    kernel.setWeather(workspace.putInts([...before, ...picks]), plan.warmUpYears, this.energy);
    const outcome = ENUMERATIONS.Outcome[kernel.runTrial()]!;
    if (outcome !== "complete") return outcome;

    const entries = new Float64Array(layout.length);
    entries.set(workspace.floats(accounts, layout.booked));
    yearHours(plan).forEach((hours, year) => {
      entries[layout.energy(year)] = energyIn(plan, picks[year]!, hours);
      entries[layout.speedFactor(year)] = plan.weather.speedFactors[picks[year]!]!;
      entries[layout.calmShare(year)] = plan.weather.calmShares[picks[year]!]!;
    });
    entries.set(drawn, layout.drawn(0));
    return entries;
  }

  /** Gives each mode's count for the horizon. */
  private drawFailures(trial: number, valueOf: (value: Uncertain) => number): number[] {
    const { kernel } = this.workspace;
    const layers = this.rates.map((rate) => rate.layers(trial, valueOf));
    const most = total(layers.flat().map(({ count }) => count));
    kernel.openFailures(this.workspace.allocate(kernel.failureBytes(most)), most);
    this.rates.forEach((rate, i) => layers[i]!.forEach((layer) => rate.draw(trial, layer)));
    return this.firstRates.map((index) => layers[index]?.[0]!.count ?? 0);
  }
}
