// `owt/core`: the annual model with no language and no files. All that is exported here is promised to last, so its
// types stand alone and show nothing of the inside.
import { simulate as simulateScenario } from "./simulation/simulate.ts";
import { percentile } from "./sampling/summary.ts";
import type { Scenario } from "./scenario/scenario.ts";
import { clamped } from "./uncertainty/bounds.ts";
import { drawFrom } from "./uncertainty/distributions.ts";
import { expectation } from "./uncertainty/expectation.ts";
import type { Uncertain } from "./uncertainty/uncertain.ts";
import { curveFrom } from "./wind/curve-points.ts";
import { meanPower } from "./wind/mean-power.ts";

/** A number, or a distribution. One that often strays out of range, as below zero, is refused. */
export type Amount = number | { distribution: "normal" | "lognormal" | "gamma" | "weibull"; mean: number; sd: number };

export interface FailureMode {
  /** It keys the mode's random numbers, so it must be unique. */
  name: string;
  /** Of one turbine. A distribution is drawn once for each trial. */
  ratePerYear: Amount;
  /** Of one failure, as is `cost`. A distribution is drawn for each failure. */
  downtimeHours: Amount;
  cost?: Amount;
}

/** Money is in any one currency, and a share is a fraction. A distribution is drawn once for each trial. */
export interface Farm {
  turbines?: number;
  ratedPowerKw?: number;
  /** Before losses and stops. `grossCapacityFactor()` works it out from wind speeds. */
  grossCapacityFactor?: Amount;
  losses?: Amount;
  modes: FailureMode[];
  /** Of the farm, as is `fixedOpexPerYear`. */
  capex?: Amount;
  fixedChargeRate?: Amount;
  fixedOpexPerYear?: Amount;
  variableOpexPerMwh?: Amount;
  pricePerMwh?: Amount;
}

export interface SimulationOptions {
  /** 10,000 by default. */
  trials?: number;
  /** 1 by default. */
  horizonYears?: number;
  seed?: number | string;
}

export interface Statistics {
  mean: number;
  sd: number;
  /** The standard error of the mean. */
  se: number;
  best: number;
  worst: number;
  /** The value that this many per cent of the trials meet or beat, from 1 to 99. */
  p(percent: number): number;
}

/** Those that the inputs allow, in hours, MWh and whole currency, for a year. */
export type Results = Record<"failures" | "downtime" | "availability" | "repair_cost" | "opex", Statistics> &
  Partial<Record<"gross_aep" | "aep" | "capacity_factor" | "lost_revenue" | "capex" | "lcoe", Statistics>>;

function checked(name: string, value: number, least = 0, most = Infinity): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= least && value <= most) return value;
  throw new RangeError(
    `${name} must be a number ${most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`}, but is ${String(value)}.`,
  );
}

function counted(name: string, value: number, most: number): number {
  if (Number.isInteger(checked(name, value, 1, most))) return value;
  throw new RangeError(`${name} must be a whole number, but is ${value}.`);
}

function amountOf(name: string, amount: Amount, most = Infinity, each: "trial" | "failure" = "trial"): Uncertain {
  if (typeof amount !== "object" || amount === null) return checked(name, amount, 0, most);
  const { distribution: family, mean, sd } = amount;
  if (!["normal", "lognormal", "gamma", "weibull"].includes(family))
    throw new RangeError(`${name} has no known distribution.`);
  checked(`The sd of ${name}`, sd, 0, 100 * checked(`The mean of ${name}`, mean, 0, most));
  const held = clamped(drawFrom({ family, mean, sd }, name, each), 0, most);
  if (Math.abs(expectation(held) - mean) <= 0.001 * mean) return held;
  throw new RangeError(
    `${name} strays out of its range so often that holding it there would move its mean. Use less spread, or another distribution.`,
  );
}

/** A misspelt key would otherwise count as zero. */
function refuseOthers(what: string, others: object): void {
  const [key] = Object.keys(others);
  if (key !== undefined) throw new RangeError(`${what} has no property "${key}".`);
}

function modeOf({ name, ratePerYear, downtimeHours, cost = 0, ...others }: FailureMode): Scenario["modes"][number] {
  refuseOthers("A mode", others);
  return {
    id: `components.${name}`,
    component: name,
    name,
    tags: [],
    ratePerYear: amountOf(`${name}.ratePerYear`, ratePerYear),
    outage: { downtimeHours: amountOf(`${name}.downtimeHours`, downtimeHours, Infinity, "failure") },
    partsCost: amountOf(`${name}.cost`, cost, Infinity, "failure"),
    technicians: 0,
    remote: false,
  };
}

function scenarioOf(
  farm: Farm,
  { trials = 10_000, horizonYears = 1, seed = 1, ...unknown }: SimulationOptions,
): Scenario {
  const {
    turbines = 1,
    ratedPowerKw,
    grossCapacityFactor,
    losses = 0,
    modes,
    capex,
    fixedChargeRate,
    fixedOpexPerYear = 0,
    variableOpexPerMwh = 0,
    pricePerMwh,
    ...others
  } = farm;
  refuseOthers("A farm", others);
  refuseOthers("The options", unknown);
  if (new Set(modes.map(({ name }) => name)).size < modes.length) throw new RangeError("Two modes have one name.");
  if (variableOpexPerMwh !== 0 && (ratedPowerKw === undefined || grossCapacityFactor === undefined))
    throw new RangeError("variableOpexPerMwh needs ratedPowerKw and grossCapacityFactor.");
  const optional = (name: string, amount: Amount | undefined, most?: number) =>
    amount === undefined ? undefined : amountOf(name, amount, most);
  return {
    currency: "XXX",
    site: {
      turbines: counted("turbines", turbines, 1e6),
      ageYears: 0,
      losses: amountOf("losses", losses, 1),
      grossCapacityFactor: optional("grossCapacityFactor", grossCapacityFactor, 1),
    },
    turbine: { ratedPowerKw: ratedPowerKw === undefined ? undefined : checked("ratedPowerKw", ratedPowerKw, 0.001) },
    modes: modes.map(modeOf),
    tasks: [],
    costs: {
      capex: optional("capex", capex),
      chargeRatePerYear: optional("fixedChargeRate", fixedChargeRate, 1),
      fixedOpexPerYear: amountOf("fixedOpexPerYear", fixedOpexPerYear),
      variableOpexPerMwh: amountOf("variableOpexPerMwh", variableOpexPerMwh),
      pricePerMwh: optional("pricePerMwh", pricePerMwh),
      technicianRatePerHour: 0,
      transportRatePerKm: 0,
    },
    simulation: {
      engine: "annual",
      warmUpYears: 0,
      trials: counted("trials", trials, 1e9),
      horizonYears: checked("horizonYears", horizonYears, 1 / 365, 100),
      seed: String(seed),
      failures: "poisson",
    },
    risk: { probability: "steady", lostPower: "power_curve" },
  };
}

/** The fields of `Results`. A new result of the language is not promised here unless it is added to both. */
const PROMISED: readonly (keyof Results)[] = [
  "failures",
  "downtime",
  "availability",
  "gross_aep",
  "aep",
  "capacity_factor",
  "repair_cost",
  "opex",
  "lost_revenue",
  "capex",
  "lcoe",
];

/** Runs the annual model with Poisson counts. Rejects, saying why, where an input is out of its range. */
export async function simulate(farm: Farm, options: SimulationOptions = {}): Promise<Results> {
  const { results } = await simulateScenario(scenarioOf(farm, options));
  const entries = PROMISED.flatMap((name) => {
    const summary = results[name];
    if (!summary) return [];
    const { mean, sd, se, best, worst } = summary;
    return [
      [
        name,
        { mean, sd, se, best, worst, p: (percent: number) => percentile(summary, counted("percent", percent, 99)) },
      ],
    ];
  });
  return Object.fromEntries(entries) as Results;
}

/** Mean power over rated power. The speeds are at hub height and weigh alike; the curve is linear between its points and zero outside them. */
export function grossCapacityFactor(
  speedsMs: ArrayLike<number>,
  curve: readonly (readonly [speedMs: number, powerKw: number])[],
  ratedPowerKw: number,
): number {
  const speeds = Float64Array.from(speedsMs, (speed, i) => checked(`Speed ${i}`, speed, 0, 150));
  counted("The number of speeds", speeds.length, Infinity);
  const points = curve.map(([speedMs, powerKw]) => ({
    speedMs: checked("A speed of the curve", speedMs, 0, 150),
    powerKw: checked("A power of the curve", powerKw, -1e6),
  }));
  const series = { kind: "series" as const, speedsMs: speeds, runs: [{ start: 0, end: speeds.length }] };
  const peak = Math.max(...points.map(({ powerKw }) => powerKw));
  return (
    meanPower(series, curveFrom(points).curve, { factor: 1 }).yearKw /
    checked("ratedPowerKw, to fit the curve,", ratedPowerKw, peak / 2, peak * 2)
  );
}
