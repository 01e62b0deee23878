import { fixed, months, plain, uncertain, yearly, type BlockSchema } from "../../schema/types.ts";
import { DURATION, EVENT_COST, SHARED_BY, TECHNICIANS, UNBROKEN, VESSELS } from "../components/schema.ts";

const TASK: BlockSchema = {
  title: "a scheduled task",
  help: "Work that falls due on every turbine at a fixed interval.",
  properties: {
    every: uncertain("yr", "The interval. With `renews`, the age at which the part is renewed.", {
      positive: true,
      range: [1 / 8760, Infinity],
      usual: [1 / 53, 30],
      units: ["yr", "mo"],
    }),
    first_due: fixed("yr", "When it first falls due, counted from the start. It is then dated over any horizon.", {
      usual: [0, 50],
      units: ["yr", "mo"],
    }),
    renews: {
      ...plain("name", "A component or a mode with a `life`, which it makes new at the age `every`."),
      dotted: true,
      refersTo: "part",
    },
    duration: uncertain("h", "The hours of work, during which the turbine stands unless `stops` is false.", {
      ...DURATION,
      default: "0 h",
      usual: [0, 2000],
    }),
    cost: yearly("¤", "The parts for one task on one turbine.", EVENT_COST),
    technicians: uncertain("", "The size of the team.", TECHNICIANS),
    shared_by: fixed(
      "",
      "Makes it a task on an asset such as a substation, of which there is one for this many turbines. Its cost is then that of one asset, and the work stops them all.",
      SHARED_BY,
    ),
    stops: plain("flag", "False where the turbine runs during the work.", "true"),
    vessel: VESSELS,
    unbroken: UNBROKEN,
    season: months("The first and last month in which it is worked on, as in `[may, september]`. Needs `logistics`."),
  },
  required: [["every"]],
};

export const MAINTENANCE: BlockSchema = {
  title: "the maintenance",
  help: "Scheduled tasks, each under a name of your own.",
  properties: {},
  members: { schema: TASK },
};
