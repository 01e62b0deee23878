// From a trial's tallies to its figures, year by year.
import type { VesselEntry, YearEntry } from "@owt/kernel-wasm";
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { average, range, SLACK } from "../common/numbers.ts";
import { grossPowerKw, hubSpeedMs } from "../energy/yield.ts";
import type { Operation } from "../results/ledger.ts";
import type { Logistics, Scenario } from "../scenario/scenario.ts";
import { atLeast, atMost, minus, over, product, sum, tally, type Uncertain } from "../uncertainty/uncertain.ts";
import { byYear } from "../uncertainty/years.ts";
import type { TimelinePlan } from "./plan.ts";
import { energyIn, tallyLayout, yearHours } from "./sampler.ts";
import { weatherPool } from "./weather/pool.ts";

export const entry = (index: number): Uncertain => tally(String(index));

/** One less a share, held between 0 and 1 against rounding. */
export const remainder = (share: Uncertain): Uncertain => atMost(atLeast(minus(1, share), 0), 1);

export class Accounts {
  readonly layout: ReturnType<typeof tallyLayout>;
  private readonly hours: number[];

  constructor(
    private readonly scenario: Scenario,
    private readonly logistics: Logistics,
    private readonly plan: TimelinePlan,
  ) {
    this.layout = tallyLayout(plan);
    this.hours = yearHours(plan);
  }

  private byYear(valueIn: (year: number) => Uncertain): Uncertain {
    return byYear(this.scenario.simulation.horizonYears, valueIn);
  }

  /** A tally of each year, scaled to a whole year. */
  private perYear(index: (year: number) => number): Uncertain {
    return this.byYear((year) => over(entry(index(year)), this.hours[year]! / HOURS_PER_YEAR));
  }

  yearly(name: YearEntry): Uncertain {
    return this.perYear((year) => this.layout.year(year, name));
  }

  ofVessel(vessel: number, name: VesselEntry): Uncertain {
    const { count, charter } = this.logistics.vessels[vessel]!;
    if (!charter && name !== "used hours") return name === "charters" ? 0 : count * HOURS_PER_YEAR;
    return this.perYear((year) => this.layout.vessel(year, vessel, name));
  }

  vesselCost(vessel: number): Uncertain {
    const { dayRate, charter } = this.logistics.vessels[vessel]!;
    return sum(
      product(dayRate, over(this.ofVessel(vessel, "hired hours"), 24)),
      product(charter?.mobilisationCost ?? 0, this.ofVessel(vessel, "charters")),
    );
  }

  get salaries(): Uncertain {
    return product(this.logistics.technicians ?? 0, this.logistics.salaryPerYear ?? 0);
  }

  /** The parts of the upkeep, by name. */
  upkeep(): Record<string, Uncertain> {
    const vessels = this.logistics.vessels.map(({ name }, vessel) => [`Vessel ${name}`, this.vesselCost(vessel)]);
    return {
      "Scheduled maintenance": this.yearly("task money"),
      Salaries: this.salaries,
      ...Object.fromEntries(vessels),
    };
  }

  operation(): Operation {
    const { scenario, plan, layout, hours } = this;
    const { turbines, wind } = scenario.site;
    const [unplanned, scheduled] = [this.yearly("unplanned hours"), this.yearly("scheduled hours")];
    const possible = this.byYear((year) => entry(layout.energy(year)));
    const lost = this.byYear((year) => entry(layout.year(year, "lost energy")));
    const pool = weatherPool(scenario);
    // The mean energy is the annual engine's. Recorded years spread it, unless the user has said how much it varies.
    const spreads = pool.windIsRecorded && pool.years > 1 && wind?.annualVariability === 0;
    const usual = this.byYear(
      (year) => average(range(pool.years).map((pick) => energyIn(plan, pick, hours[year]!))) || 1,
    );
    const horizon = scenario.simulation.horizonYears;
    const [speed, power] = [hubSpeedMs(scenario, horizon), grossPowerKw(scenario, horizon)];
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
      grossPowerKw: power && spreads ? product(power, over(possible, usual)) : power,
      repairCost: this.yearly("repair money"),
      upkeep: sum(...Object.values(this.upkeep())),
    };
  }
}
