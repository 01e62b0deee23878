// A case is the scenario itself, one of its variants, or a point of a sweep: checked, and ready to run.
import type { DataSource, FleetScenario } from "@owt/fleet";
import { buildScenario } from "../blocks/build.ts";
import { Builder, type Overrides } from "../building/builder.ts";
import { ignoreReported, Reporter, unlessReported } from "../diagnostics/reporter.ts";
import { Evaluator } from "../evaluation/evaluator.ts";
import { assemble, type Assembled, type CaseDefinition } from "../merging/assemble.ts";
import type { Documents } from "../merging/documents.ts";
import { isNone } from "../merging/setting.ts";
import type { Figures } from "../results/figures.ts";
import { Formulas } from "../results/formulas.ts";
import { lookUp } from "../results/lookup.ts";
import type { Host } from "../source/host.ts";
import { benchmarksOf } from "./benchmarks.ts";
import { checkReplacedCosts, checkTurbineSize } from "./changes.ts";
import { modeTableOf } from "./mode-tables.ts";
import { loadYearTables } from "./year-tables.ts";

export interface Case {
  /** The name of the variant. The scenario itself has none. */
  name?: string;
  /** How a diagnostic names it. */
  context?: string;
  definition: CaseDefinition;
  inputs: Assembled;
  evaluator: Evaluator;
  /** Absent if anything in it is wrong. */
  scenario?: FleetScenario;
  sources: DataSource[];
}

/** What all the cases of one file share. */
export interface Project extends Documents {
  host: Host;
  overrides: Overrides;
  /** False where the files have faults of syntax. */
  sound: boolean;
  base?: Case;
}

export async function buildCase(
  project: Project,
  definition: CaseDefinition,
  outer: Reporter,
  context?: string,
): Promise<Case> {
  const { documents, complete, host, overrides, base } = project;
  const report = outer.within(context);
  const { table, sources, failed } = await modeTableOf(project, definition, report);
  const inputs = assemble({ documents, complete: complete && !failed }, definition, report, table);
  const evaluator = new Evaluator(inputs, report, { base: base?.evaluator });
  const builder = new Builder(evaluator, host, overrides, project.sound && complete && !failed);
  await loadYearTables(builder, base?.inputs);
  const built = await buildScenario(builder);
  if (built && base?.scenario) {
    const changed = { root: inputs.root, read: evaluator.read, scenario: built };
    const original = { root: base.inputs.root, read: base.evaluator.read, scenario: base.scenario };
    checkTurbineSize(builder, changed, original);
    if (definition.changes.length === 0) checkReplacedCosts(builder, changed, original);
  }
  // Only the scenario's own history is shown.
  const scenario = built && !base ? await withBenchmarks(builder, built).catch(ignoreReported) : built;
  return {
    name: definition.variants.at(-1)?.name.text,
    context,
    definition,
    inputs,
    evaluator,
    scenario,
    sources: [...builder.sources, ...sources],
  };
}

async function withBenchmarks(builder: Builder, scenario: FleetScenario): Promise<FleetScenario> {
  const { history } = scenario;
  return history ? { ...scenario, history: { ...history, benchmarks: await benchmarksOf(builder) } } : scenario;
}

/** An evaluator for the case's `expect` lines and queries, in which results can be read, and those of `base`. */
export function withResults(item: Case, figuresOf: (item: Case) => Figures, report: Reporter, base: Case): Evaluator {
  const readable = (one: Case) => ({ inputs: one.inputs, figures: () => figuresOf(one) });
  const formulas = new Formulas(readable(item), item === base ? undefined : readable(base), report);
  const outer = item === base ? undefined : withResults(base, figuresOf, report, base);
  return new Evaluator(item.inputs, report.after(item.evaluator.report), {
    base: outer,
    result: (path, args) => lookUp(path, figuresOf(item), report, args),
    formula: (binding, path) => formulas.statistic(binding, path),
    checkFormula: (binding, span, value) => formulas.check(binding, span, value),
  });
}

/** A `let` that nothing uses is checked too. */
export function checkLets(evaluator: Evaluator): void {
  for (const binding of evaluator.inputs.lets.values())
    if (!isNone(binding.expr)) unlessReported(() => evaluator.valueOf(binding));
}
