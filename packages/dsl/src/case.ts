// A case is the scenario itself, one of its variants, or a point of a sweep: checked, and ready to run.
import { readModeTable } from "@owt/formats";
import type { DataSource, FleetScenario } from "@owt/fleet";
import { Reporter, unlessReported } from "./diagnostics/reporter.ts";
import { Evaluator } from "./evaluation/evaluator.ts";
import type { Host } from "./host.ts";
import { assemble, namesModeTable, type Assembled, type Recipe } from "./inputs/assemble.ts";
import type { Documents } from "./inputs/documents.ts";
import type { ModeTable } from "./inputs/mode-table.ts";
import { isNone } from "./inputs/setting.ts";
import type { Figures } from "./results/figures.ts";
import { lookUp } from "./results/lookup.ts";
import { buildScenario, ignoreReported, type Overrides } from "./scenario/build.ts";
import { Builder } from "./scenario/builder.ts";
import { allStatements } from "./syntax/tree.ts";

export interface Case {
  /** Of the variant. */
  name?: string;
  /** How a diagnostic names it. */
  context?: string;
  recipe: Recipe;
  inputs: Assembled;
  evaluator: Evaluator;
  /** Absent if anything in it is wrong. */
  scenario?: FleetScenario;
  sources: DataSource[];
}

/** What all the cases of one file share. */
export interface Workshop extends Documents {
  host: Host;
  overrides: Overrides;
  /** False where the files have faults of syntax. */
  sound: boolean;
  base?: Case;
}

export async function buildCase(workshop: Workshop, recipe: Recipe, outer: Reporter, context?: string): Promise<Case> {
  const { documents, complete, host, overrides, base } = workshop;
  const report = outer.within(context);
  const { table, sources, failed } = await modeTableOf(workshop, recipe, report);
  const inputs = assemble({ documents, complete: complete && !failed }, recipe, report, table);
  const evaluator = new Evaluator(inputs, report, { base: base?.evaluator });
  const builder = new Builder(evaluator, host);
  const scenario = await buildScenario(builder, overrides, workshop.sound && complete && !failed);
  return {
    name: recipe.variants.at(-1)?.name.text,
    context,
    recipe,
    inputs,
    evaluator,
    scenario,
    sources: [...builder.sources, ...sources],
  };
}

/** The table's modes must be there before anything overrides them, so a first pass finds only which file it is. */
async function modeTableOf(
  workshop: Workshop,
  recipe: Recipe,
  report: Reporter,
): Promise<{ table?: ModeTable; sources: DataSource[]; failed?: boolean }> {
  const named = workshop.documents.some(({ statements }) => allStatements(statements).some(namesModeTable));
  if (!named) return { sources: [] };
  const inputs = assemble(workshop, recipe, new Reporter());
  const block = inputs.root.part("components");
  if (!block.bindings.has("file")) return { sources: [] };
  const builder = new Builder(new Evaluator(inputs, report), workshop.host);
  const read = await builder.load(block, "file", readModeTable).catch(ignoreReported);
  const { sources } = builder;
  return read
    ? { table: { file: sources[0]!.file, span: block.spanOf("file"), rows: read.rows }, sources }
    : { sources, failed: true };
}

/** An evaluator for the case's `expect` lines and queries, in which results can be read. */
export function withResults(item: Case, figures: () => Figures, report: Reporter, base?: Evaluator): Evaluator {
  return new Evaluator(item.inputs, report.after(item.evaluator.report), {
    base,
    result: (path, args) => lookUp(path, figures(), report, args),
  });
}

/** A `let` that nothing uses is checked too. */
export function checkLets(evaluator: Evaluator): void {
  for (const binding of evaluator.inputs.lets.values())
    if (!isNone(binding.expr)) unlessReported(() => evaluator.valueOf(binding));
}
