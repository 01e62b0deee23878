// The input of every analysis. Money is in whole units of `currency`, shares are fractions, and other units are
// in the names. Amounts are in the money of year 0. Prices, running costs, losses and rates may change by year.
import type { Uncertain } from "../uncertainty/uncertain.ts";
import type { Climate } from "../wind/climate.ts";
import type { PowerCurve } from "../wind/power-curve.ts";
import type { Profile } from "../wind/shear.ts";
import type { Ageing } from "./ageing.ts";

export interface Scenario {
  /** An ISO 4217 code. Absent where no money is given. */
  currency?: string;
  site: Site;
  turbine: Turbine;
  modes: FailureMode[];
  tasks: Task[];
  costs: Costs;
  finance?: Finance;
  contract?: Contract;
  /** There if, and only if, the engine is the timeline. */
  logistics?: Logistics;
  simulation: Simulation;
  risk: { probability: "steady" | "first_failure"; lostPower: "power_curve" | "rated" };
}

export interface Site {
  name?: string;
  turbines: number;
  /** Of the turbines, when the simulation starts. */
  ageYears: number;
  distanceKm?: Uncertain;
  travelSpeedKmh?: Uncertain;
  losses: Uncertain;
  /** In kg/m³. `measured` takes it from the wind series. */
  airDensity?: Uncertain | "measured";
  grossCapacityFactor?: Uncertain;
  wind?: Wind;
  waves?: Waves;
}

/** Significant wave heights. */
export type Waves =
  | WaveRecord
  | { kind: "statistics"; meanHeightsM: number[]; shape: number; persistenceHours: number; windCorrelation: number };

export interface WaveRecord {
  kind: "series";
  heightsM: Float64Array;
  times: Float64Array;
}

export interface Wind {
  climate: Climate | WeibullWind;
  /** Speed at the hub over speed in the climate. Absent while the hub's height is unknown. */
  toHub?: Uncertain;
  /** What `toHub` assumes of the wind, so that a taller tower can be told from a steeper shear. */
  given?: { heightM?: Uncertain; profile?: Profile };
  binWidthMs?: number;
  /** The standard deviation of a year's mean speed, as a share of the long-term mean. */
  annualVariability: number;
  /** For a timeline with no record. */
  persistenceHours?: number;
}

export interface WeibullWind {
  kind: "weibull";
  speedMs: Uncertain;
  speedIs: "mean" | "scale";
  shape: Uncertain;
  /** Twelve factors on the speed, from January. */
  monthly?: number[];
}

export interface Turbine {
  ratedPowerKw?: number;
  cutInMs?: number;
  cutOutMs?: number;
  curve?: PowerCurve;
}

export interface FailureMode {
  /** Names the mode's random streams, so it must be unique and should be stable. */
  id: string;
  component: string;
  /** The component's own name, where it has a single mode. */
  name: string;
  system?: string;
  tags: string[];
  /** Of a mode with a life, the mean rate in each year that follows from it and from any task that renews it. */
  ratePerYear: Uncertain;
  ageing?: Ageing;
  /** Each month's share of the year's failures, from January. */
  seasonal?: number[];
  /** The part is as new after each failure, detected or not. A mode that has this has no `ageing` and no `seasonal`. */
  life?: Life;
  outage: { downtimeHours: Uncertain } | { delayHours: Uncertain; repairHours: Uncertain };
  partsCost: Uncertain;
  /** The timeline needs a fixed number. */
  technicians: Uncertain;
  remote: boolean;
  /** The turbines that one failure stops. The rate and the costs are then those of one shared asset. */
  sharedBy?: number;
  /** With `sharedBy`: a fault falls on one section of the string, and stops the turbines from there outward. */
  inSeries?: boolean;
  /** These four are the timeline's. The job takes the first of its vessels that can start it. The list is never empty. */
  vessels?: string[];
  /** The work starts only in a calm that is long enough for all of it. */
  unbroken?: boolean;
  /** The share of power lost until work starts, which may be 0. Without it, the turbine stops. */
  derate?: number;
  spares?: { stock: number; leadHours: Uncertain };
  /** With `warningHours`, which is the timeline's, a detected failure is a job like any other, and has no `downtimeHours`. */
  detected?: { share: Uncertain; cost: Uncertain; downtimeHours: Uncertain; warningHours?: Uncertain };
  /** Severity × occurrence × detection. */
  rpn?: number;
}

/** How long a part lasts, in years: a draw of its own from the table, times the scale. */
export interface Life {
  /** ln(age) at the steps of ln(cumulative hazard) that the kernel's `LIFE_TABLE` gives, and then ln(longest life). */
  table: Float64Array;
  /** Drawn once for a trial, and above zero. */
  scale: Uncertain;
}

export interface Task {
  id: string;
  name: string;
  everyYears: Uncertain;
  /** From the start, where the user gives it. `firstDue` says whether a task is dated. */
  firstDueYears?: number;
  /**
   * The id of a mode with a life, which is no shared asset. The task falls due on a turbine when that part reaches the
   * age `everyYears`, which is then fixed, or at once if it starts older.
   */
  renews?: string;
  durationHours: Uncertain;
  cost: Uncertain;
  technicians: Uncertain;
  /** The turbines that one asset serves. The task and its costs are then those of each asset. */
  sharedBy?: number;
  /** False where the turbine runs during the work. */
  stops: boolean;
  /** These four are the timeline's, and the first two are as a mode's. */
  vessels?: string[];
  unbroken?: boolean;
  /** True where the turbine stands from the start of the work until it is done, and not only while a team is there. */
  staysStopped?: boolean;
  /** The first and last month of work, from 0. */
  season?: [from: number, to: number];
}

export interface Logistics {
  /** With no pool, there are always enough. */
  technicians?: number;
  /** Of each. */
  salaryPerYear?: Uncertain;
  shiftStartHours: number;
  shiftHours: number;
  vessels: Vessel[];
}

export interface Vessel {
  name: string;
  count: number;
  dayRate: Uncertain;
  speedKmh?: Uncertain;
  seats?: number;
  maxWaveM?: number;
  /** At hub height. */
  maxWindMs?: number;
  transferHours: Uncertain;
  roundTheClock: boolean;
  /** The most teams that one boat serves in a shift. */
  teams?: number;
  /** Of one team. It may be Infinity. */
  jobsPerShift: number;
  /** The shortest calm for which it sails. */
  minWindowHours: number;
  /** The first and last month in which it may work, from 0. */
  season?: [from: number, to: number];
  /** The technicians of one boat. Its jobs then take none from the pool. */
  crew?: number;
  /** A service operation vessel lies at the farm for `hours`, and then in port. It keeps shifts. */
  endurance?: { hours: number; portHours: number };
  charter?: Charter;
  /** A tug works round the clock. `berths` may be Infinity, and `berthRate` is for a day, and may change by year. */
  tow?: { speedKmh: Uncertain; hookupHours: Uncertain; berths: number; berthRate: Uncertain };
}

export interface Charter {
  hours: number;
  mobilisationHours: Uncertain;
  mobilisationCost: Uncertain;
  /** It is ordered once this many jobs need it, or once one has waited `maxWaitHours`. */
  callAt: number;
  maxWaitHours?: number;
  /** The months, from 0 and in order, on whose first day it arrives every year. It is then never ordered. */
  campaign?: number[];
}

export interface Costs {
  /** Of the farm. */
  capex?: Uncertain;
  capexItems?: CapexItem[];
  /** As it is given, or else the annuity of the discount rate over the lifetime. */
  chargeRatePerYear?: Uncertain;
  /** Real. It comes with a lifetime. */
  discountRate?: Uncertain;
  lifetimeYears?: Uncertain;
  /** Of the farm. */
  fixedOpexPerYear: Uncertain;
  variableOpexPerMwh: Uncertain;
  pricePerMwh?: Uncertain;
  technicianRatePerHour: Uncertain;
  transportRatePerKm: Uncertain;
}

/** A scenario that has this has a fixed lifetime, and a horizon that covers it. */
export interface Finance {
  inflation: Uncertain;
  taxRate: Uncertain;
  /** The share of the capital cost that is deducted in each year, from the first. */
  depreciation: number[];
  /** Of the farm. */
  decommissioning: Uncertain;
  /** The interest is nominal, and the term is in whole years. */
  debt?: { share: Uncertain; interest: Uncertain; termYears: number };
}

/** A warranty or a service agreement. */
export interface Contract {
  /** From the start. Without one, it lasts as long as the horizon. */
  termYears?: number;
  /** Of the farm. */
  feePerYear: Uncertain;
  /** The ids of the modes and tasks whose costs are the contractor's. Without a list, it covers everything. */
  covers?: string[];
  /** The availability under which damages are paid. */
  guarantee?: Uncertain;
  /** The most that a year's damages can be, as a share of its fee. */
  cap?: Uncertain;
}

export interface CapexItem {
  name: string;
  share: number;
}

export interface Simulation {
  engine: "annual" | "timeline";
  trials: number;
  horizonYears: number;
  /** Whole years that the timeline runs first, and leaves out of the results. */
  warmUpYears: number;
  seed: string;
  failures: "poisson" | "bernoulli" | "expected";
}
