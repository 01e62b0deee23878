import type { DataFile, Read } from "@owt/formats";
import type { DataSource } from "@owt/fleet";
import { reportNote, reportThrown } from "../diagnostics/problems.ts";
import { insertAt, REPORTED, unlessReported, type Reporter } from "../diagnostics/reporter.ts";
import { listed } from "../diagnostics/suggest.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import type { Reader } from "../evaluation/reader.ts";
import { openDataFile, reasonOf, type Host } from "../host.ts";
import type { Block } from "../inputs/inputs.ts";
import type { Span } from "../syntax/source.ts";

/** What each part of a scenario is built with. */
export class Builder {
  readonly sources: DataSource[] = [];
  readonly root: Block;
  readonly read: Reader;
  readonly report: Reporter;

  constructor(
    readonly evaluator: Evaluator,
    readonly host: Host,
  ) {
    ({ read: this.read, report: this.report } = evaluator);
    this.root = evaluator.inputs.root;
  }

  get isTimeline(): boolean {
    const simulation = this.root.part("simulation");
    return simulation.has("engine")
      ? unlessReported(() => this.read.text(simulation, "engine")) === "timeline"
      : this.root.has("logistics");
  }

  /** Reads the data file that a property names, and reports at that property whatever is wrong with it. */
  async load<R extends Read | undefined>(
    block: Block,
    name: string,
    reader: (file: DataFile) => Promise<R>,
    input = block.pathOf(name),
  ): Promise<R> {
    const [written, span] = [this.read.text(block, name)!, block.spanOf(name)];
    const value = this.evaluator.valueOf(block.binding(name)!);
    return this.loadFile(
      { written, span, input, from: (value.kind === "text" && value.source) || span.source.path },
      reader,
    );
  }

  /** The same for one of several files. `from` is the file that its path is relative to. */
  async loadFile<R extends Read | undefined>(
    { written, span, input, from }: { written: string; span: Span; input: string; from: string },
    reader: (file: DataFile) => Promise<R>,
  ): Promise<R> {
    const locate = (path?: string) =>
      (path && this.root.allBindings().find((binding) => binding.path === path)?.expr.span) || span;
    const file = await openDataFile(this.host, from, written).catch((error: unknown) =>
      this.report.fail(
        "file-not-found",
        span,
        `"${written}" cannot be opened: ${reasonOf(error)}.`,
        "Paths are relative to the file that holds them.",
      ),
    );
    try {
      const result = await reader(file);
      for (const note of result?.notes ?? []) reportNote(this.report, note, locate, written);
      if (result) this.sources.push({ input, file: written, ...result.reading });
      return result;
    } catch (error) {
      reportThrown(this.report, error, locate, written);
      throw REPORTED;
    }
  }

  /** Reports that a block lacks one of `options`, unless a slip that has been reported may be why. */
  missing(block: Block, options: readonly string[], message: string, span: Span = block.span): never {
    if (block.damaged || this.evaluator.inputs.incomplete) throw REPORTED;
    const fixes = options.flatMap((name) => addition(block, name));
    const remedy = span.data
      ? `Add a column for ${listed(options, "or")}, or set it in the scenario.`
      : `Add ${listed(options, "or")} to \`${block.name}\`.`;
    return this.report.fail("missing-property", span, message, remedy, { fixes });
  }

  /** Throws unless the block has all that its schema requires. */
  require(block: Block): void {
    const lacking = (block.schema.required ?? []).filter((options) => !options.some((name) => block.has(name)));
    if (lacking[0])
      this.missing(
        block,
        lacking[0],
        `\`${block.name}\` has no ${lacking.map((options) => listed(options, "or")).join(", and no ")}.`,
      );
  }
}

/** A fix that starts the property, for the user to put the number in. */
function addition({ braces, schema }: Block, name: string) {
  const property = schema.properties[name];
  if (!braces || braces.source.text[braces.end - 1] !== "}") return [];
  const inside = braces.source.text.slice(braces.start + 1, braces.end - 1);
  const content = inside.trimEnd();
  const indent = /\n([ \t]*)\S[^\n]*$/.exec(content)?.[1] ?? "  ";
  const separator = inside.includes("\n") ? `\n${indent}` : /(^|,)$/.test(content.trim()) ? " " : ", ";
  const at = braces.start + 1 + content.length;
  const blank = property?.type === "quantity" ? `… ${property.unit}`.trim() : '"…"';
  return insertAt({ ...braces, start: at, end: at }, `${separator}${name} = ${blank}`, `Add \`${name}\``).fixes!;
}
