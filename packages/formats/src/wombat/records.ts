// A WOMBAT project as it is written, in WOMBAT's own terms and units.

export interface Job {
  description: string;
  hours: number;
  /** An amount, or up to 1 a share of the system's value. */
  materials: number;
  /** Any of these capabilities can do it. */
  equipment: string[];
  /** The share of power lost from the request until the work is done. */
  reduction: number;
}

export interface Failure extends Job {
  scaleYears: number;
  shape: number;
  replacement: boolean;
}

export interface Task extends Job {
  frequency: number;
  basis: "days" | "months" | "years";
  /** Otherwise its clock stops while the system does. */
  keepsToCalendar: boolean;
  /** In milliseconds since 1970. */
  startDate?: number;
}

export interface Subassembly {
  name: string;
  failures: Failure[];
  tasks: Task[];
}

export type AssetKind = "turbine" | "substation" | "array" | "export";

/** A type of turbine, substation or cable. */
export interface Asset {
  kind: AssetKind;
  name: string;
  /** How many the layout has. A cable counts once for each section. */
  count: number;
  capacityKw: number;
  capexPerKw: number;
  curvePath?: string;
  /** In m/s. */
  binWidth?: number;
  subassemblies: Subassembly[];
}

/** A month from 1, and a day of it. */
export type Day = [month: number, day: number];
export type Period = [first: Day, last: Day];

/** What the project, the port and each vessel may set for themselves. */
export interface Rules {
  workday?: [start: number, end: number];
  closed?: Period;
  hasReducedSpeed: boolean;
}

/** The whole crew's pay. */
export interface Pay {
  daily: number;
  hourly: number;
}

export type Strategy =
  | { kind: "scheduled"; visit?: Period; firstYear?: number; lastYear?: number }
  | { kind: "requests" | "downtime"; threshold: number; charterDays: number };

export interface Vessel extends Rules {
  name: string;
  count: number;
  capabilities: string[];
  strategy: Strategy;
  dayRate: number;
  pay: Pay;
  mobilisationDays: number;
  mobilisationCost: number;
  speedKmh: number;
  towSpeedKmh: number;
  sailsInRoughWeather: boolean;
  /** For transport and for repair. */
  windLimits: number[];
  waveLimits: number[];
  transferHours: number;
  unmoorHours: number;
  reconnectHours: number;
  /** Zero where it has none of its own. */
  distanceKm: number;
}

export interface Port extends Rules {
  tugs: Vessel[];
  berths?: number;
  crews?: number;
  pay: Pay;
  distanceKm: number;
  annualFee: number;
  dailyFee: number;
}

export interface FixedCosts {
  isPerKw: boolean;
  items: [name: string, amount: number][];
}

export interface Weather {
  path: string;
  isFound: boolean;
  hasWaves: boolean;
}

export interface Project extends Rules {
  name: string;
  workday: [start: number, end: number];
  firstYear?: number;
  lastYear?: number;
  capacityMw?: number;
  inflation: number;
  distanceKm: number;
  maintenanceStart?: number;
  seed?: number;
  weather: Weather;
  assets: Asset[];
  /** The turbines on each string, and at each substation that has any. */
  strings: number[];
  substations: number[];
  hasChainedSubstations: boolean;
  /** Types of system in the layout that are neither turbines nor substations. */
  otherSystems: string[];
  vessels: Vessel[];
  port?: Port;
  fixedCosts?: FixedCosts;
  /** Files that were read in the place of missing ones. */
  standIns: [missing: string, read: string][];
  /** Keys and columns that the reader does not know, each with its file. */
  unknown: { file: string; keys: string[] }[];
}
