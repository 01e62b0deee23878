import { STUDY_METHODS, type StudyMethod } from "@owt/fleet";
import { choice, ENCODING, fixed, plain, type BlockSchema, type Property } from "../../schema/types.ts";

const repairCost = (help: string) => fixed("¤", help, { basis: "turbine", units: ["¤/MW", "¤"] });

const columns = (help: string): Property => ({ ...plain("names", help), refersTo: "columns" });

const levels = (help: string): Property => ({ ...plain("any", help), refersTo: "levels" });

const COSTS: BlockSchema = {
  title: "the costs of a forecast",
  help: "What one failure costs, lost production included, by how long its repair takes.",
  properties: {
    within_8h: repairCost("A failure that is repaired in up to 8 h."),
    within_16h: repairCost("A failure whose repair takes over 8 h, up to 16 h."),
    within_24h: repairCost("A failure whose repair takes over 16 h, up to 24 h."),
    longer: repairCost("A failure whose repair takes over 24 h."),
  },
  required: [["within_8h"], ["within_16h"], ["within_24h"], ["longer"]],
};

const DESCRIBED: BlockSchema = {
  title: "a described turbine",
  help: "A turbine to predict for: a value for each factor. With several, write `predict NAME { … }`.",
  properties: {},
  anyProperty: levels("The turbine's level of this factor, or a bare number in its column's unit."),
};

const bound = (help: string) => fixed("", help, { range: [-Infinity, Infinity] });

const BOUNDS: BlockSchema = {
  title: "the bounds of a column",
  help: "The numbers to keep, in the column's unit.",
  properties: {
    at_least: bound("Keep the rows whose value is this or more."),
    above: bound("Keep the rows whose value is over this."),
    at_most: bound("Keep the rows whose value is this or less."),
    below: bound("Keep the rows whose value is under this."),
  },
  required: [["at_least", "above", "at_most", "below"]],
};

const WHERE: BlockSchema = {
  title: "a subset",
  help: "The rows to keep: `design = direct` for a column's levels, or `age { at_least = 5 }` for its numbers.",
  properties: {},
  anyProperty: levels("Each line names a column, and the level to keep or a list of them."),
  members: { schema: BOUNDS, areColumns: true },
};

const STUDY: BlockSchema = {
  title: "a study",
  help: "A statistical model of a table, or of the history.",
  properties: {
    method: choice(STUDY_METHODS, "The model that is fitted."),
    data: plain("file", "A table with a row for each interval or turbine. By default, the intervals of `history`."),
    encoding: ENCODING,
    published: plain(
      "flag",
      "Use Ozturk's published `logistic` or `cost_forecast`, even if the scenario has a `history`.",
      "false",
    ),
    component: {
      ...plain(
        "names",
        "Study the times between the failures of these components of the history. By default, every failure counts.",
      ),
      refersTo: "logged",
    },
    time: plain(
      "column",
      'The column of times to a failure, or to the end of observation. For a history, the default is "days".',
    ),
    event: plain(
      "column",
      'The column with 1 for a failure, and 0 for a row still running. For a history, the default is "failed".',
    ),
    entry: plain(
      "column",
      'The column of times at which each row came under observation. For a history, the default is "entry".',
    ),
    count: plain(
      "column",
      'The column that says how many units each row stands for. owt recognises its usual headers. Write `""` if there is none.',
    ),
    outcome: plain(
      "column",
      "The column that a classifier predicts. It has two values, such as 0 and 1. By default, the classifier predicts frequent failure.",
    ),
    repair: plain("column", 'The column of repair times. For a history, the default is "repair_hours".'),
    factors: columns("The columns that may explain the failures."),
    categories: columns("The factors whose numbers are only labels."),
    cluster: plain(
      "column",
      'The column that groups rows which are not independent, such as those of one turbine. For a history, the default is "turbine".',
    ),
    independent: plain("flag", "Treat every row as independent, even those of one turbine of a history.", "false"),
    ties: choice(["efron", "breslow"], "How `cox` treats failures at the same time.", "efron"),
    eliminate: fixed("%", "Drop the weakest factor until every p-value is under this. `true` means 5 %.", {
      positive: true,
      range: [0, 100],
      words: ["true", "false"],
    }),
    folds: fixed("", "The number of folds in cross-validation.", { default: "10", whole: true, range: [2, 50] }),
    frequent_below: fixed("", "With no `outcome`, a failure before this time is frequent. By default, 40 days.", {
      positive: true,
    }),
    infrequent_above: fixed("", "With no `outcome`, running past this time is infrequent. By default, 80 days.", {
      positive: true,
    }),
    period: fixed(
      "",
      "The step of `bayes` (30 days), or the length of a `cost_forecast` (60), in the unit of `time`.",
      { positive: true },
    ),
    neurons: fixed("", "The size of a network's hidden layer.", { default: "9", whole: true, range: [1, 50] }),
    neighbours: fixed("", "The k of `knn`. By default it is chosen from the data.", { whole: true, range: [1, 1000] }),
    clusters: fixed("", "The number of clusters of `two_step`. By default it is chosen from the data.", {
      whole: true,
      range: [1, 15],
      alsoResult: true,
    }),
  },
  blocks: { where: WHERE, costs: COSTS, predict: { ...DESCRIBED, members: { schema: DESCRIBED } } },
  required: [["method"]],
};

export const STUDIES: BlockSchema = {
  title: "the studies",
  help: "Each is written as `study NAME { … }`.",
  properties: {},
  members: { schema: STUDY },
  namedInHead: true,
  hasResults: true,
};

const TIMED = ["data", "encoding", "time", "event", "entry", "count", "factors", "categories", "where", "component"];
const CLUSTERED = [...TIMED, "cluster", "independent"];
const CLASSIFIER = [...CLUSTERED, "outcome", "folds", "frequent_below", "infrequent_above"];

/** What each method reads, beside `method` and `predict`. */
export const STUDY_INPUTS: Record<StudyMethod, string[]> = {
  kaplan_meier: CLUSTERED,
  cox: [...CLUSTERED, "ties", "eliminate"],
  weibull: [...CLUSTERED, "eliminate"],
  logistic: [...CLASSIFIER, "eliminate", "published"],
  neural_network: [...CLASSIFIER, "neurons"],
  knn: [...CLASSIFIER, "neighbours"],
  svm: CLASSIFIER,
  two_step: [...TIMED, "outcome", "clusters"],
  bayes: [...CLUSTERED, "repair", "period"],
  cost_forecast: [...CLUSTERED, "repair", "period", "folds", "neurons", "costs", "published"],
};
