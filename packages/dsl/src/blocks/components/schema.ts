import { ENCODING, fixed, plain, uncertain, yearly, type BlockSchema, type Property } from "../../schema/types.ts";

export const DURATION = { usual: [0, 17_520], units: ["h", "d", "wk"] } as const;
export const EVENT_COST = { default: "0", basis: "turbine", units: ["¤", "k¤", "¤/kW"] } as const;
const SCORE = { range: [1, 10] } as const;
export const TECHNICIANS = { usual: [0, 40] } as const;

export const VESSELS: Property = {
  ...plain(
    "names",
    "The vessel that brings the team, from `logistics`. With a list, the job goes to the first vessel that can start it.",
  ),
  refersTo: "vessels",
};
export const UNBROKEN: Property = {
  ...plain(
    "flag",
    "True if the work cannot be paused, as with a lift. The job then starts only in a weather window long enough for all the work.",
    "false",
  ),
  shadowable: true,
};
export const SHARED_BY = { whole: true, range: [1, 1e6] } as const;

export const MODE: BlockSchema = {
  title: "a failure mode",
  help: "One way in which a component fails.",
  properties: {
    rate: yearly("/yr", "Failures of one turbine in a year. In the timeline, that is a year of running.", {
      usual: [0, 50],
      also: "/turbine/yr",
    }),
    life: uncertain(
      "yr",
      "How long each part lasts. Give it in place of `rate` where each failure brings a new part.",
      {
        drawn: "failure",
        usual: [1 / 53, Infinity],
        shadowable: true,
      },
    ),
    downtime: uncertain(
      "h",
      "How long one failure stops the turbine, waits included. Give it in place of `repair_time` and `delay`.",
      {
        ...DURATION,
        drawn: "failure",
      },
    ),
    repair_time: uncertain(
      "h",
      "The hours of work to repair one failure. The turbine is also stopped during `delay` and the trip out.",
      {
        ...DURATION,
        drawn: "failure",
      },
    ),
    delay: uncertain("h", "The wait for parts before work can start.", {
      ...DURATION,
      default: "0 h",
      drawn: "failure",
    }),
    cost: yearly("¤", "The cost of parts for one failure on one turbine.", { ...EVENT_COST, drawn: "failure" }),
    technicians: uncertain("", "The size of the team. Needs `repair_time`.", TECHNICIANS),
    remote: plain(
      "flag",
      "True if nobody has to travel, as for a remote reset. There is then no travel time and no transport cost.",
      "false",
    ),
    detected: uncertain("%", "The share of failures that monitoring catches early.", {
      default: "0 %",
      range: [0, 100],
    }),
    detected_cost: yearly("¤", "The whole cost of a failure that is caught early.", EVENT_COST),
    detected_downtime: uncertain("h", "How long the turbine stops, in all, for a failure that is caught early.", {
      ...DURATION,
      default: "0 h",
    }),
    warning_time: uncertain(
      "h",
      "The notice that monitoring gives. A failure that is caught early is then a job for the same vessel and team, and the turbine runs until work starts or the notice runs out. It needs `logistics`.",
      {
        usual: [0, 43_800],
        units: ["wk", "mo", "d"],
        shadowable: true,
      },
    ),
    tags: { ...plain("names", "Words by which `components[…]` can select this mode.", "[]"), refersTo: "groups" },
    vessel: VESSELS,
    unbroken: UNBROKEN,
    derate: fixed(
      "%",
      "The share of power that the failure takes away. The turbine keeps running, and stops only for the repair work. Needs `logistics`.",
      {
        range: [0, 100],
      },
    ),
    spares: fixed(
      "",
      "How many of this mode's part the farm keeps in stock. Each spare that is used is reordered at once. Needs `lead_time`.",
      {
        whole: true,
        range: [0, 100_000],
      },
    ),
    lead_time: uncertain("h", "The time from ordering this mode's part until it is delivered. Needs `logistics`.", {
      ...DURATION,
      units: ["wk", "mo", "d"],
    }),
    ageing: plain("ageing", "How the rate changes with age: `power_law(…)` or `bathtub(…)`."),
    seasonal: fixed(
      "",
      "Twelve monthly factors, starting with January. Each month's share of the year's failures is in proportion to its factor times its days.",
      { monthly: true, shadowable: true },
    ),
    severity: fixed("", "The FMEA score of how bad the failure is, from 1 to 10.", SCORE),
    occurrence: fixed("", "The FMEA score of how often the failure happens, from 1 to 10.", SCORE),
    detection: fixed("", "The FMEA score of how hard the failure is to notice, from 1 to 10.", SCORE),
  },
  alternatives: [
    [["downtime"], ["repair_time", "delay", "technicians"]],
    [["rate", "ageing"], ["life"]],
  ],
  required: [
    ["rate", "life"],
    ["downtime", "repair_time"],
  ],
};

const COMPONENT: BlockSchema = {
  ...MODE,
  title: "a component",
  help: "A part of the turbine. Give its rate, downtime and cost here, or in a `mode` block for each way in which it fails.",
  properties: {
    system: {
      ...plain("name", "The system that the component belongs to, such as the drivetrain."),
      refersTo: "groups",
    },
    shared_by: fixed(
      "",
      "The number of turbines that share one of this component, such as a cable. Give the rate and costs of one such asset. A failure stops all its turbines.",
      SHARED_BY,
    ),
    in_series: {
      ...plain(
        "flag",
        "True for a string of cables, with `shared_by`. A fault strikes one section at random, and stops the turbines beyond it.",
        "false",
      ),
      shadowable: true,
    },
    ...MODE.properties,
  },
  members: { keyword: "mode", schema: MODE },
};

export const COMPONENTS: BlockSchema = {
  title: "the components",
  help: "The parts that fail, how often, and at what cost.",
  properties: { file: plain("file", "A table of failure modes."), encoding: ENCODING },
  members: { schema: COMPONENT },
};

export const isModeProperty = (name: string): boolean => Object.hasOwn(MODE.properties, name);
