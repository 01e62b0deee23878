// From a trial's tallies to yearly figures, over the whole horizon or some of its years.
import type { VesselEntry, YearEntry } from "@owt/kernel-wasm";
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { average, range, SLACK, total } from "../common/numbers.ts";
import { grossPowerKw, hubSpeedMs } from "../energy/yield.ts";
import type { Operation } from "../results/ledger.ts";
import type { Logistics, Scenario } from "../scenario/scenario.ts";
import { atLeast, atMost, minus, over, product, sum, tally, type Uncertain } from "../uncertainty/uncertain.ts";
import type { TimelinePlan } from "./plan.ts";
import { energyIn, tallyLayout, yearHours } from "./sampler.ts";
import { weatherPool } from "./weather/pool.ts";

export const entry = (index: number): Uncertain => tally(String(index));

/** One less a share, held between 0 and 1 against rounding. */
export const remainder = (share: Uncertain): Uncertain => atMost(atLeast(minus(1, share), 0), 1);

export class Accounts {
  readonly layout: ReturnType<typeof tallyLayout>;
  /** The length of the years covered. */
  readonly span: number;
  private readonly hours: number[];

  constructor(
    private readonly scenario: Scenario,
    private readonly logistics: Logistics,
    private readonly plan: TimelinePlan,
    private readonly years: number[],
  ) {
    this.layout = tallyLayout(plan);
    this.hours = yearHours(plan);
    this.span = total(years.map((year) => this.hours[year]!)) / HOURS_PER_YEAR;
  }

  private summed(index: (year: number) => number): Uncertain {
    return sum(...this.years.map((year) => entry(index(year))));
  }

  yearly(name: YearEntry): Uncertain {
    return over(
      this.summed((year) => this.layout.year(year, name)),
      this.span,
    );
  }

  ofVessel(vessel: number, name: VesselEntry): Uncertain {
    const { count, charter } = this.logistics.vessels[vessel]!;
    if (!charter && name !== "used hours") return name === "charters" ? 0 : count * HOURS_PER_YEAR;
    return over(
      this.summed((year) => this.layout.vessel(year, vessel, name)),
      this.span,
    );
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

  operation(): Operation {
    const { scenario, plan, layout, years, hours } = this;
    const { turbines, wind } = scenario.site;
    const [unplanned, scheduled] = [this.yearly("unplanned hours"), this.yearly("scheduled hours")];
    const possible = this.summed(layout.energy);
    const pool = weatherPool(scenario);
    // The mean energy is the annual engine's. Recorded years spread it, unless the user has said how much it varies.
    const spreads = pool.windIsRecorded && pool.years > 1 && wind?.annualVariability === 0;
    const usual = total(
      years.map((year) => average(range(pool.years).map((pick) => energyIn(plan, pick, hours[year]!)))),
    );
    const period = { from: years[0]!, to: years[0]! + this.span };
    const [speed, power] = [hubSpeedMs(scenario, period), grossPowerKw(scenario, period)];
    return {
      failures: over(this.yearly("failures"), turbines),
      downtimeHours: over(unplanned, turbines),
      availability: remainder(over(sum(unplanned, scheduled), turbines * HOURS_PER_YEAR)),
      energyAvailability: remainder(
        over(product(this.yearly("lost energy"), this.span / turbines), atLeast(possible, SLACK)),
      ),
      hubSpeedMs: speed && spreads ? product(speed, over(this.summed(layout.speedFactor), years.length)) : speed,
      grossPowerKw: power && spreads ? product(power, over(possible, usual || 1)) : power,
      repairCost: this.yearly("repair money"),
      upkeep: sum(
        this.yearly("task money"),
        this.salaries,
        ...this.logistics.vessels.map((_, vessel) => this.vesselCost(vessel)),
      ),
    };
  }
}
