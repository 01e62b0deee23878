// From a trial's tallies to its figures, year by year.
import type { Entry } from "@owt/kernel-wasm";
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { average, range, SLACK } from "../common/numbers.ts";
import { isCovered, ownersShare } from "../costs/contract.ts";
import { grossPowerKw, hubSpeedMs } from "../energy/yield.ts";
import type { Operation } from "../results/ledger.ts";
import type { Logistics, Scenario } from "../scenario/scenario.ts";
import { atLeast, atMost, minus, over, product, sum, tally, type Uncertain } from "../uncertainty/uncertain.ts";
import { byYear } from "../uncertainty/years.ts";
import type { TimelinePlan } from "./planned.ts";
import { energyIn } from "./sampler.ts";
import { tallyLayout, yearHours, type TallyLayout } from "./tallies.ts";
import { weatherPool } from "./weather/pool.ts";
import { recordedWindYears } from "./weather/spread.ts";

export const entry = (index: number): Uncertain => tally(String(index));

/** One less a share, held between 0 and 1 against rounding. */
export const remainder = (share: Uncertain): Uncertain => atMost(atLeast(minus(1, share), 0), 1);

/** A cost of the farm, and the part of it that is the contractor's during the term. */
interface UpkeepItem {
  cost: Uncertain;
  covered: Uncertain;
}

const coversEverything = ({ contract }: Scenario): boolean => contract !== undefined && contract.covers === undefined;

export function coversVessel(scenario: Scenario, name: string): boolean {
  const jobs = [...scenario.modes, ...scenario.tasks].filter(({ vessels }) => vessels?.includes(name));
  return coversEverything(scenario) || (jobs.length > 0 && jobs.every((job) => isCovered(scenario, job)));
}

export class Accounts {
  readonly layout: TallyLayout;
  private readonly hours: number[];
  private readonly items: ReturnType<Accounts["upkeepItems"]>;

  constructor(
    private readonly scenario: Scenario,
    private readonly logistics: Logistics,
    private readonly plan: TimelinePlan,
  ) {
    this.layout = tallyLayout(plan);
    this.hours = yearHours(plan);
    this.items = this.upkeepItems();
  }

  private byYear(valueIn: (year: number) => Uncertain): Uncertain {
    return byYear(this.scenario.simulation.horizonYears, valueIn);
  }

  /** A tally of each year, scaled to a whole year. */
  private perYear(index: (year: number) => number): Uncertain {
    return this.byYear((year) => over(entry(index(year)), this.hours[year]! / HOURS_PER_YEAR));
  }

  yearly(name: Entry<"YearAccount">): Uncertain {
    return this.perYear((year) => this.layout.year(year, name));
  }

  ofVessel(vessel: number, name: Entry<"VesselAccount">): Uncertain {
    const { count, charter } = this.logistics.vessels[vessel]!;
    if (!charter && name === "charters") return 0;
    if (!charter && name === "hired hours") return count * HOURS_PER_YEAR;
    return this.perYear((year) => this.layout.vessel(year, vessel, name));
  }

  /** Before any contract. Here and below, jobs and vessels go by their numbers in the plan. */
  jobMoney(job: number): Uncertain {
    return this.perYear((year) => this.layout.job(year, job, "money"));
  }

  /** Over all jobs, it adds up to `yearly("lost energy")`. Only its share of that means anything. */
  jobLostEnergy(job: number): Uncertain {
    return this.perYear((year) => this.layout.job(year, job, "lost energy"));
  }

  /** A crew boat's hours are divided between the teams that it carries. */
  jobVesselHours(job: number, vessel: number): Uncertain {
    return this.ofChoice(job, vessel, "vessel hours");
  }

  jobBerthHours(job: number, vessel: number): Uncertain {
    return this.logistics.vessels[vessel]?.tow ? this.ofChoice(job, vessel, "berth hours") : 0;
  }

  private ofChoice(job: number, vessel: number, name: Entry<"ChoiceAccount">): Uncertain {
    const { modes, tasks } = this.plan;
    const choice = (modes[job] ?? tasks[job - modes.length]!).vessels.indexOf(vessel);
    return choice < 0 ? 0 : this.perYear((year) => this.layout.choice(year, job, choice, name));
  }

  private upkeepItems(): { tasks: UpkeepItem; salaries: UpkeepItem; vessels: UpkeepItem[] } {
    const { scenario, logistics } = this;
    const item = (cost: Uncertain, isTaken: boolean) => ({ cost, covered: isTaken ? cost : 0 });
    return {
      tasks: { cost: this.yearly("task money"), covered: scenario.contract ? this.yearly("covered task money") : 0 },
      salaries: item(product(logistics.technicians ?? 0, logistics.salaryPerYear ?? 0), coversEverything(scenario)),
      vessels: logistics.vessels.map(({ name, dayRate, charter, tow }, vessel) => {
        const hire = product(dayRate, over(this.ofVessel(vessel, "hired hours"), 24));
        const mobilisation = product(charter?.mobilisationCost ?? 0, this.ofVessel(vessel, "charters"));
        const berths = tow ? product(tow.berthRate, over(this.ofVessel(vessel, "berth hours"), 24)) : 0;
        return item(sum(hire, mobilisation, berths), coversVessel(scenario, name));
      }),
    };
  }

  private ownersPart({ cost, covered }: UpkeepItem): Uncertain {
    return ownersShare(this.scenario, cost, covered);
  }

  /** As the owner bears it. */
  vesselCost(vessel: number): Uncertain {
    return this.ownersPart(this.items.vessels[vessel]!);
  }

  /** As the owner bears them. */
  get salaries(): Uncertain {
    return this.ownersPart(this.items.salaries);
  }

  /** The parts of the upkeep by name, each as the owner bears it. */
  upkeep(): Record<string, Uncertain> {
    const vessels = this.logistics.vessels.map(({ name }, vessel) => [`Vessel ${name}`, this.vesselCost(vessel)]);
    return {
      "Scheduled maintenance": this.ownersPart(this.items.tasks),
      Salaries: this.salaries,
      ...Object.fromEntries(vessels),
    };
  }

  operation(): Operation {
    const { scenario, plan, layout, hours } = this;
    const { turbines } = scenario.site;
    const [unplanned, scheduled] = [this.yearly("unplanned hours"), this.yearly("scheduled hours")];
    const possible = this.byYear((year) => entry(layout.energy(year)));
    const lost = this.byYear((year) => entry(layout.year(year, "lost energy")));
    const pool = weatherPool(scenario);
    // The mean energy is the annual engine's. Recorded years spread it, unless the user has said how much it varies.
    const spreads = recordedWindYears(scenario) > 1;
    const usual = this.byYear(
      (year) => average(range(pool.years).map((pick) => energyIn(plan, pick, hours[year]!))) || 1,
    );
    const horizon = scenario.simulation.horizonYears;
    const [speed, power] = [hubSpeedMs(scenario, horizon), grossPowerKw(scenario, horizon)];
    const items = [this.items.tasks, this.items.salaries, ...this.items.vessels];
    return {
      failures: over(this.yearly("failures"), turbines),
      downtimeHours: over(unplanned, turbines),
      availability: remainder(over(sum(unplanned, scheduled), turbines * HOURS_PER_YEAR)),
      energyAvailability: remainder(over(over(lost, turbines), atLeast(possible, SLACK))),
      hubSpeedMs:
        speed && spreads
          ? product(
              speed,
              this.byYear((year) => entry(layout.speedFactor(year))),
            )
          : speed,
      grossPowerKw: power && spreads && scenario.turbine.curve ? product(power, over(possible, usual)) : power,
      repairCost: this.yearly("repair money"),
      upkeep: sum(...items.map(({ cost }) => cost)),
      covered: scenario.contract && {
        repairCost: this.yearly("covered repair money"),
        upkeep: sum(...items.map(({ covered }) => covered)),
        availability: remainder(over(this.yearly("covered hours"), turbines * HOURS_PER_YEAR)),
      },
    };
  }
}
