// Drives the kernel through trials of the event simulation, and keeps each trial's books as tallies.
import { BLOCK, bookLayout, withKernel, type Address, type Workspace } from "@owt/kernel-wasm";
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { range, total } from "../common/numbers.ts";
import { Compiler, type Batch, type Program } from "../uncertainty/program.ts";
import { generatorFor, streamKey } from "../uncertainty/streams.ts";
import { isFixed, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import type { PlannedMode, TimelinePlan } from "./plan.ts";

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

interface ModeDraws {
  key: [high: number, low: number];
  ageing: Address;
  program: Program;
  /** For the kernel: each amount's address, and its step. */
  amounts: number[];
}

export class TimelineSampler {
  readonly tallies: Record<string, Address>;
  private readonly layout: ReturnType<typeof tallyLayout>;
  /** The values that hold for a whole trial but differ between trials. */
  private readonly varying: Random[];
  private readonly settings: Program;
  private readonly draws: ModeDraws[];
  private readonly spells: Address[];
  private readonly energy: Address;
  private readonly zeros: Address;

  /** `room` is the most trials that a batch will have. */
  constructor(
    private readonly workspace: Workspace,
    private readonly seed: string,
    private readonly plan: TimelinePlan,
    room: number,
  ) {
    const { vessels, modes, tasks, weather } = plan;
    this.layout = tallyLayout(plan);
    this.tallies = Object.fromEntries(range(this.layout.length).map((entry) => [entry, workspace.allocate(room * 8)]));
    const values = [
      ...vessels.flatMap((one) => [one.tripHours, one.mobilisationHours]),
      ...modes.flatMap((one) => [one.mean, one.leadHours]),
      ...tasks.flatMap((one) => [one.everyHours, one.workHours, one.money]),
    ];
    this.varying = [...new Set(values)].filter((value): value is Random => !isFixed(value));
    this.settings = new Compiler(workspace, seed).compile(this.varying);
    const compiler = new Compiler(workspace, seed);
    this.draws = modes.map((mode) => this.drawsOf(mode, compiler));
    this.spells = vessels.map(({ spells }) => (spells ? workspace.put(spells) : 0));
    this.energy = workspace.put(weather.cumulativeEnergy);
    this.zeros = workspace.allocate(BLOCK * 4);
  }

  private drawsOf({ stream, ageing, amounts }: PlannedMode, compiler: Compiler): ModeDraws {
    const random = amounts.filter((amount): amount is Random => !isFixed(amount));
    const program = compiler.compile(random);
    return {
      key: streamKey(this.seed, `failures ${stream}`),
      ageing: ageing ? this.workspace.putFloats(ageing) : 0,
      program,
      amounts: amounts.flatMap((amount) =>
        isFixed(amount) ? [this.workspace.putFloats([amount]), 0] : [program.outputs[random.indexOf(amount)]!, 1],
      ),
    };
  }

  /** `batch.trials` must list a whole block. */
  sample(batch: Batch): void {
    const { workspace } = this;
    const targets = Object.values(this.tallies);
    this.settings.run(batch);
    for (let i = 0; i < batch.size; i++) {
      const settings = new Map(
        this.varying.map((value, k) => [value, workspace.floats(this.settings.outputs[k]!, BLOCK)[i]!]),
      );
      const entries = withKernel(() =>
        this.run(batch.firstTrial + i, batch.trials, (value) => (isFixed(value) ? value : settings.get(value)!)),
      );
      const memory = new Float64Array(workspace.kernel.memory.buffer);
      targets.forEach((address, entry) => (memory[address / 8 + i] = entries[entry]!));
    }
  }

  private run(trial: number, list: Address, valueOf: (value: Uncertain) => number): Float64Array {
    const { workspace, plan, layout } = this;
    const { kernel } = workspace;
    this.describeFarm(valueOf);
    this.drawFailures(trial, list, valueOf);

    const lengths = yearHours(plan);
    const next = generatorFor(this.seed, `${plan.weather.stream} ${trial}`);
    // The kernel may look a little way past the horizon.
    const picks = range(lengths.length + 2).map(() => Math.floor(next() * plan.weather.speedFactors.length));
    kernel.setWeather(workspace.putInts(picks), this.energy);
    const books = workspace.allocate(layout.booked * 8);
    kernel.runTrial(books);

    const entries = new Float64Array(layout.length);
    entries.set(workspace.floats(books, layout.booked));
    lengths.forEach((hours, year) => {
      entries[layout.energy(year)] = energyIn(plan, picks[year]!, hours);
      entries[layout.speedFactor(year)] = plan.weather.speedFactors[picks[year]!]!;
    });
    return entries;
  }

  private describeFarm(valueOf: (value: Uncertain) => number): void {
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
      kernel.addMode(one.vessel, one.team, one.covers, ...one.siblings, one.derate, one.stock, valueOf(one.leadHours));
    for (const one of tasks)
      kernel.addTask(
        one.vessel,
        one.team,
        one.season,
        one.firstDueHours,
        valueOf(one.everyHours),
        valueOf(one.workHours),
        valueOf(one.money),
      );
  }

  private drawFailures(trial: number, list: Address, valueOf: (value: Uncertain) => number): void {
    const { kernel } = this.workspace;
    const { modes } = this.plan;
    const counts = modes.map(({ mean }, kind) => kernel.countFailures(...this.draws[kind]!.key, trial, valueOf(mean)));
    kernel.openFailures(this.workspace.allocate(kernel.failureBytes(total(counts))), total(counts));
    this.draws.forEach(({ key, ageing, program, amounts }, kind) => {
      for (let first = 0; first < counts[kind]!; first += BLOCK) {
        const size = Math.min(BLOCK, counts[kind]! - first);
        program.run({ firstTrial: trial, trials: this.zeros, size, ordinal: 0, failures: { first, list } });
        kernel.drawFailures(
          kind,
          ...key,
          trial,
          first,
          size,
          ageing,
          (modes[kind]!.ageing?.length ?? 1) - 1,
          ...amounts,
        );
      }
    });
  }
}
