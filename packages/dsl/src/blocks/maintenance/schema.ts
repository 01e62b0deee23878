import { fixed, months, plain, uncertain, yearly, type BlockSchema } from "../../schema/types.ts";
import { DURATION, EVENT_COST, SHARED_BY, TECHNICIANS, UNBROKEN, VESSELS } from "../components/schema.ts";

const TASK: BlockSchema = {
  title: "a scheduled task",
  help: "Work that falls due on every turbine at a fixed interval.",
  properties: {
    every: uncertain("yr", "How often the task falls due. With `renews`, the age at which the part is renewed.", {
      positive: true,
      range: [1 / 8760, Infinity],
      usual: [1 / 53, 30],
      units: ["yr", "mo"],
    }),
    first_due: fixed(
      "yr",
      "When the task first falls due, counted from the start. Its cost then falls on its dates, and is not spread over the years.",
      {
        usual: [0, 50],
        units: ["yr", "mo"],
      },
    ),
    renews: {
      ...plain(
        "name",
        "The component or mode that the task replaces when the part reaches the age `every`. The part must have a `life`.",
      ),
      dotted: true,
      refersTo: "part",
    },
    duration: uncertain("h", "The hours of work, during which the turbine stands unless `stops` is false.", {
      ...DURATION,
      default: "0 h",
      usual: [0, 2000],
    }),
    cost: yearly("¤", "The cost of parts each time the task is done on one turbine.", EVENT_COST),
    technicians: uncertain("", "The size of the team.", TECHNICIANS),
    shared_by: fixed(
      "",
      "For a task on a shared asset, such as a substation: the number of turbines that share one. Give the cost for one asset. The work stops all its turbines.",
      SHARED_BY,
    ),
    stops: plain("flag", "False where the turbine runs during the work.", "true"),
    stays_stopped: plain(
      "flag",
      "True where the turbine stands from the start of the work until it is done, nights and storms included. By default it runs whenever no team is at work. Needs `logistics`.",
      "false",
    ),
    vessel: VESSELS,
    unbroken: UNBROKEN,
    season: months(
      "The first and last month in which teams work on the task, as in `[may, september]`. Needs `logistics`.",
    ),
  },
  required: [["every"]],
};

export const MAINTENANCE: BlockSchema = {
  title: "the maintenance",
  help: "Scheduled tasks, each under a name of your own.",
  properties: {},
  members: { schema: TASK },
};
