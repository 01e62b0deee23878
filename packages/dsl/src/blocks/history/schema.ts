import { choice, DATES, ENCODING, fixed, plain, type BlockSchema, type Property } from "../../schema/types.ts";

const column = (what: string): Property => ({
  ...plain("names", `The column of ${what}. Write \`""\` if the log has none.`),
  refersTo: "column",
});
const files = (help: string): Property => ({ ...plain("any", help), refersTo: "files" });

const COLUMNS: BlockSchema = {
  title: "the log's columns",
  help: "Names the log's columns, where owt does not recognise their headers.",
  properties: {
    turbine: column("the turbine's name"),
    farm: column("the farm, where two farms have turbines of one name"),
    start: column("the start; or a list of its date and its time"),
    end: column("the end; or a list of its date and its time"),
    duration: column("the length of the stop, which is used in preference to `end`"),
    component: column("the component"),
    code: column("the alarm's code"),
    message: column("the message; or a list of several"),
    status: column("the status, such as Stop or Warning"),
    category: column("the category, such as Forced outage; or a list of several"),
    count: column("how many events a row stands for"),
    cost: column("the cost; or a list of several to add up"),
    cause: column("the cause"),
    effect: column("the effect"),
  },
};

const CATEGORIES: BlockSchema = {
  title: "the log's categories",
  help: "What the log's statuses and categories mean. A row is a failure unless one of its cells says otherwise.",
  properties: {
    failure: plain("names", "The statuses and categories that mean a failure."),
    warning: plain("names", "The statuses and categories that mean a warning, which does not stop the turbine."),
    scheduled: plain("names", "The statuses and categories that mean planned work or a test."),
    curtailment: plain("names", "The statuses and categories that mean a requested stop or power limit."),
    external: plain("names", "The statuses and categories that mean a stop caused by the grid or the weather."),
    normal: plain("names", "The statuses and categories that mean normal running, or only give information."),
  },
};

const ROWS: BlockSchema["properties"] = {
  codes: plain("any", 'Alarm codes and ranges of them, as in `[41, "600-699"]`.'),
  names: plain("names", "The log's own names of components, or its categories. `*` stands for anything."),
  messages: plain("names", "Texts to find in the message. `*` stands for anything."),
};

const STOP = { units: ["h", "min", "d"] } as const;

const MODES: BlockSchema = {
  title: "the log's modes",
  help: "Splits a component's failures by their length or their cost. Each goes to the first mode that it fits.",
  properties: {},
  members: {
    schema: {
      title: "a mode's limits",
      help: "Picks the failures that belong to this mode. The last mode has no limit, and takes the rest.",
      properties: {
        downtime_below: fixed("h", "The mode takes failures whose stop is shorter than this.", {
          ...STOP,
          positive: true,
        }),
        cost_below: fixed("¤", "The mode takes failures whose logged cost is under this.", { positive: true }),
      },
    },
  },
};

export const HISTORY: BlockSchema = {
  title: "the history",
  help: "A fleet's own event logs.",
  properties: {
    file: files("A log, a list of logs, or a pattern with `*` in it."),
    turbines: files("A table of the turbines observed and their attributes, or just their number."),
    from: plain("text", 'The first day observed, as in "2021-01-01".'),
    to: plain("text", "The last day observed, which is included."),
    commissioned: plain(
      "text",
      "The day on which the turbines were new. A date in the table of turbines overrides it.",
    ),
    dates: DATES,
    encoding: ENCODING,
    duration_unit: fixed("h", "The unit of the log's duration column, as in `1 min`.", { ...STOP, positive: true }),
    cost_unit: fixed(
      "¤",
      "The unit of the log's cost column, as in `1 EUR`. Write `1.08 USD` to convert the costs to dollars at that rate.",
      {
        positive: true,
      },
    ),
    min_downtime: fixed(
      "h",
      "A stop shorter than this is not counted as a failure. By default, only alarms of zero length are left out.",
      STOP,
    ),
    max_downtime: fixed(
      "h",
      "An alarm longer than this is taken to have been left uncleared. It counts as a failure of unknown length.",
      {
        ...STOP,
        positive: true,
      },
    ),
    merge_within: fixed(
      "h",
      "An alarm that starts within this time after a stop is merged into that stop. By default, only overlapping alarms are merged.",
      STOP,
    ),
    farm_stops: choice(
      ["once", "each"],
      "Whether a stop of a whole farm counts once, as the failure of a shared asset, or for each turbine. The default is `each`, but `owt fit` uses `once`.",
    ),
    by: {
      ...plain(
        "names",
        "What to group the results by: columns of the table of turbines, or `turbine`, `cause`, `effect`, `month`, `year` or `age`. By default, every column that makes only a few groups.",
      ),
      refersTo: "groupings",
    },
    first_interval: choice(
      ["keep", "drop"],
      "Whether studies use a turbine's time to its first logged failure, if that run began before the log did.",
      "keep",
    ),
    update: plain(
      "flag",
      "True to combine each rate in `components` with the log, by Bayesian updating, and simulate with the updated rates.",
      "false",
    ),
    compare_with: files(
      "What to compare the log with: a library table, a .owt file, a table of modes, or a list of these. By default, the scenario's `components`.",
    ),
    prior_cov: fixed(
      "%",
      "For `update`: how uncertain a rate is that you wrote as a plain number. It is the standard deviation as a share of the rate.",
      {
        default: "50 %",
        range: [1, 1000],
      },
    ),
  },
  blocks: {
    columns: COLUMNS,
    categories: CATEGORIES,
    components: {
      title: "the mapping",
      help: "Which rows of the log belong to which component.",
      properties: {},
      members: {
        schema: {
          title: "a component's rows",
          help: "Picks the rows of the log that belong to this component.",
          properties: ROWS,
          blocks: { modes: MODES },
        },
      },
    },
    modes: MODES,
    ignore: {
      title: "the rows to ignore",
      help: "Picks rows that never count as failures, whatever their category.",
      properties: ROWS,
    },
  },
  required: [["file"]],
  hasResults: true,
};
