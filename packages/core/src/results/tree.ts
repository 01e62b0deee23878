// The one tree of results. Paths in the language, completion, hover, the reference, JSON and CSV all read it.
import { groupBy, keysOf } from "../common/numbers.ts";
import type { Problem } from "../common/problems.ts";
import type { Summary } from "../sampling/summary.ts";
import { missingInputs, type Need } from "../scenario/needs.ts";
import type { Scenario } from "../scenario/scenario.ts";

/** How a number is named, held and explained. */
export interface Figure {
  label: string;
  /** Empty for a pure number, and `%` for a share, which is held as a fraction. `¤` stands for the currency. */
  unit: string;
  help: string;
}

/** What a scenario must be given before a path can be read, and how to give it. */
export type Lack = readonly [what: string, remedy: string];

/** One step of a path. The tree can be walked before the scenario is run, so that paths can be checked. */
export interface ResultNode {
  name: string;
  /** Absent for a month, or a name of the user's. */
  help?: string;
  /** There where a path may end here. */
  unit?: string;
  /** Where it is not the scenario's. */
  currency?: string;
  /** What JSON and CSV call the unit of a number that is bare in the language. */
  unitName?: string;
  /** True where it has a value in each trial, so that a statistic may follow. */
  sampled?: boolean;
  caveats?: readonly Caveat[];
  /** Undefined until the scenario has been run. */
  value?(): number | Summary | undefined;
  /** In place of `value` for a curve, which is read at a time. */
  at?(time: number): number | undefined;
  lack?: Lack;
  /** Given to whoever reads it. */
  warning?: Problem;
  parts?(): ResultNode[];
  /** Finds a part that `parts` does not list under that name. It may throw an `InputError` to say why there is none. */
  find?(name: string): ResultNode | undefined;
  /** True where its parts are written in square brackets. */
  indexed?: boolean;
  /** What to do where it has no parts to choose from. */
  ifEmpty?: string;
  /** True where it is never offered, and is there only to say what it lacks. */
  hidden?: boolean;
}

/** A node without its name, which is its key in a list of roots. */
export type Branch = Omit<ResultNode, "name">;

/** Something that a reader must know of a result's spread, in the runs to which it applies. */
export interface Caveat {
  name: string;
  text: string;
  applies(run: { scenario: Scenario; windVaries: boolean }): boolean;
}

/** Undefined where the scenario has all that these needs ask for. */
export function lackOf(scenario: Scenario, needs: readonly Need[]): Lack | undefined {
  const missing = missingInputs(scenario, needs);
  return missing.length === 0 ? undefined : [missing.join(" and "), "Add that to the scenario."];
}

/** A node for each figure of a catalogue. `rest` says where its value comes from. */
export function figureNodes<Name extends string>(
  figures: Record<Name, Pick<Figure, "unit" | "help">>,
  rest: (name: NoInfer<Name>) => Branch,
): ResultNode[] {
  return keysOf(figures).map((name) => ({ name, help: figures[name].help, unit: figures[name].unit, ...rest(name) }));
}

/** The nodes that a run has a value for. Of two with one name, a path can reach only the first. */
export function givenNodes(nodes: ResultNode[]): ResultNode[] {
  const byName = groupBy(nodes, ({ name, unit }) => `${name} ${unit === undefined}`);
  return [...byName.values()].map(([first]) => first!).filter(({ lack }) => !lack);
}
