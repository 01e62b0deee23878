// All that the event simulation and its caller both know of memory. build.js writes the kernel's classes and
// enumerations from this table, and records.ts reads and fills them from TypeScript. Times are in hours.

export const ENUMERATIONS = {
  /** How a vessel works. Each has a file in assembly/timeline/. */
  Way: ["crew boat", "road", "at the farm", "round the clock", "tow"],
  /** What a job waits for, or is busy with. */
  State: [
    "parts",
    "mobilising",
    "no seat",
    "weather",
    "crew",
    "shift",
    "travel",
    "work",
    "out of season",
    "in port",
    "no berth",
    "turbine in use",
    "tug sails",
    "unhooking",
    "towing in",
    "towing out",
    "hooking up",
  ],
  /** What a line of the log says of a job, of a turbine, or of a vessel. */
  Report: [
    "fails",
    "is detected",
    "falls due",
    "turns to",
    "is done",
    "is dropped",
    "is as new",
    "stops",
    "runs",
    "is ordered",
    "arrives",
    "leaves",
    "sails",
    "returns",
    "reaches farm",
    "leaves farm",
  ],
  /** A trial that lacks room is void, and is run again with more. */
  Outcome: ["complete", "lacks amounts", "lacks teams"],
} as const;

/** The index of no vessel, job type or asset. */
export const NONE = -1;

/** A `usize` is an address, and a set of months has a bit for each, from January. */
export const RECORDS = {
  FarmPlan: {
    /** The warm-up is whole years, and lies before hour 0. */
    start: "f64",
    horizon: "f64",
    technicians: "f64",
    shiftStart: "f64",
    shiftLength: "f64",
    turbineCount: "i32",
    /** How many teams can be out at once. */
    teamRoom: "i32",
    // Where all else is equal, things are taken in the order of these lists. Tasks come after modes.
    vesselPlans: "usize",
    vesselCount: "i32",
    typePlans: "usize",
    typeCount: "i32",
    lifePlans: "usize",
    lifeCount: "i32",
    /** All the accounts, which must hold zeros. The next three lie within them. */
    accounts: "usize",
    accountBytes: "usize",
    /** An f64 for each state, and one for each calendar month: the hours that turbines stood. */
    stateHours: "usize",
    monthHours: "usize",
    /** A page for each year, which starts with a YearAccount. Every `account` below is an offset in a page. */
    pages: "usize",
    pageBytes: "usize",
  },
  /** A class of like boats. The road and the control room are classes with no boats. */
  VesselPlan: {
    /** What the log calls it. */
    id: "i32",
    way: "i32",
    count: "i32",
    season: "i32",
    /** The technicians that one boat can take: the lesser of its seats and its own crew. */
    places: "f64",
    /** Of one boat. 0 where it draws on the pool. */
    crew: "f64",
    teams: "f64",
    jobsPerShift: "f64",
    /** One way, without the transfer. */
    sailHours: "f64",
    transferHours: "f64",
    minWindowHours: "f64",
    /** See weather.ts. 0 where the weather sets no limit. */
    spells: "usize",
    /** 0 for a vessel that is owned. */
    charterHours: "f64",
    mobilisationHours: "f64",
    callAt: "f64",
    maxWaitHours: "f64",
    campaign: "i32",
    enduranceHours: "f64",
    portHours: "f64",
    towHours: "f64",
    hookupHours: "f64",
    berthCount: "i32",
    account: "usize",
  },
  /** A failure mode, its detected twin, or a scheduled task. */
  JobTypePlan: {
    id: "i32",
    /** None where a failure only waits its time out. */
    choices: "usize",
    choiceCount: "i32",
    technicians: "f64",
    /** How many turbines share one of its units. */
    covers: "i32",
    isTask: "bool",
    /** By the contract. */
    isCovered: "bool",
    isUnbroken: "bool",
    /** For a failure, whether the turbine stands until it is mended. For a task, whether it stands for the work. */
    stops: "bool",
    season: "i32",
    account: "usize",
    /** The address of its JobTotals. */
    totals: "usize",

    derate: "f64",
    inSeries: "bool",
    givesNotice: "bool",
    /** For a mode of a shared asset, the index of the asset's first mode. */
    asset: "i32",
    /** The index of the mode whose spares it uses. */
    store: "i32",
    stock: "i32",
    leadHours: "f64",

    /** Infinite for a task that renews a part. */
    firstDue: "f64",
    everyHours: "f64",
    /** Whether the units fall due one after another, evenly through each interval. */
    isStaggered: "bool",
    /** Whether its dates run back through the warm-up. */
    isRoutine: "bool",
    /** Whether its turbines stand from the start of the work until it is done. */
    staysStopped: "bool",
    /** The hour of the year to which every due date in that year is moved, or NONE. */
    dueInYear: "f64",
    workHours: "f64",
    /** An f64 for each year. */
    money: "usize",
  },
  /** A vessel that a job type can use. */
  Choice: { vessel: "i32", account: "usize" },
  /** The parts of a mode with a life. */
  LifePlan: {
    modeIndex: "i32",
    /** NONE where a failure that is detected costs nothing. */
    detectedIndex: "i32",
    taskIndex: "i32",
    detectedShare: "f64",
    /** See life.ts. */
    table: "usize",
    scale: "f64",
    startAgeYears: "f64",
    keyHigh: "u32",
    keyLow: "u32",
    trial: "u32",
    /** The two sets of Amounts have this many failures for each unit. */
    rounds: "i32",
    amounts: "usize",
    detectedAmounts: "usize",
  },
  /** A job type's failures `first` to `first + count`, which fall in the `hours` that start at `from`. */
  FailureDraw: {
    type: "i32",
    keyHigh: "u32",
    keyLow: "u32",
    trial: "u32",
    first: "i32",
    count: "i32",
    from: "f64",
    hours: "f64",
    /** Where they do not come evenly: `knots` times, and then the share of the failures that come before each. */
    timing: "usize",
    knots: "i32",
    /** Where the rate changes by year, each year's share of it. */
    kept: "usize",
    amounts: "usize",
    /** Room for a Damage for each failure, or where their amounts are fixed, for each year. */
    damages: "usize",
    isFixed: "bool",
  },
  /** What one failure takes. The last two are for one that gives notice. */
  Damage: { type: "usize", delayHours: "f64", workHours: "f64", money: "f64", noticeHours: "f64", fullMoney: "f64" },
  /** What each failure takes. Each is the address of a Column, and money has one for each year. */
  Amounts: { delay: "usize", work: "usize", notice: "usize", money: "usize", fullMoney: "usize" },
  /** An f64 for each failure. The step is 0 where all are alike. */
  Column: { values: "usize", step: "i32" },
  /** `vessel` and `type` are ids, and the rest count from 0. What does not apply is NONE. */
  LogLine: {
    hour: "f64",
    value: "f64",
    report: "i32",
    type: "i32",
    unit: "i32",
    vessel: "i32",
    boat: "i32",
    boats: "i32",
    berth: "i32",
  },
} as const;

/** What a trial adds up. Every entry is an f64. */
export const ACCOUNTS = {
  YearAccount: [
    "failures",
    "unplanned hours",
    "scheduled hours",
    "lost energy",
    "repair money",
    "task money",
    "open repairs",
    "open tasks",
    "overdue tasks",
    "covered hours",
    "covered repair money",
    "covered task money",
  ],
  VesselAccount: ["hired hours", "used hours", "charters", "berth hours"],
  JobAccount: ["money", "lost energy"],
  ChoiceAccount: ["vessel hours", "berth hours"],
  /** Of the whole horizon. */
  JobTotals: ["stopped hours", "undone"],
} as const;
