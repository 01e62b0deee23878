// Says what was probably meant by a name that stands for nothing.
import { replaceWith, REPORTED, Reporter, type Extra } from "../diagnostics/reporter.ts";
import { didYouMean, nearest } from "../diagnostics/suggest.ts";
import { letNames, type Inputs } from "../inputs/inputs.ts";
import { namesIn } from "../schema/types.ts";
import { textAfter, textOf } from "../source/source.ts";
import type { Name, Path } from "../syntax/tree.ts";
import { parseUnit } from "../units/parse-unit.ts";
import type { Evaluation, Frame } from "./context.ts";

/** How far around a name its text is searched for the rest of a unit. */
const LOOK_BEHIND = 20;
const LOOK_AHEAD = 60;

/** `results` are the words that a result can start with. */
export function reportUnknownName(path: Path, frame: Frame, evaluation: Evaluation, results: readonly string[]): never {
  const { inputs, report, outside } = evaluation;
  const [name] = path.steps;
  const refuse = (fault: string, remedy: string, extra?: Extra) =>
    report.fail("unknown-name", name.span, `\`${name.text}\` ${fault}.`, remedy, extra);

  const later = laterLet(inputs, name);
  if (later) return refuse("is used before its `let`", ...later);
  if (name.text === "none") return reportNone(path, frame, report);
  // A used file that could not be read may have held the `let`.
  if (inputs.incomplete || inputs.undeclared?.has(name.text)) throw REPORTED;
  checkUnquotedText(name, frame, report);
  checkSpacedUnit(path, report);

  const owner = [...inputs.root.blocks.values()].find((block) => block.bindings.has(name.text));
  const meant = owner?.pathOf(name.text);
  if (meant) return refuse("is not known by itself", `Did you mean \`${meant}\`?`, replaceWith(name.span, meant));
  const special = outside.result ? [...results, "base"] : ["old"];
  const candidates = [...letNames(frame.scope), ...namesIn(inputs.root.schema), ...special];
  const otherwise = outside.result
    ? "Name a result such as `lcoe`, an input such as `costs.price`, or a `let`."
    : "Give it a value with `let`. A text or a file's name goes in double quotes.";
  return refuse("is not known", ...didYouMean(name, candidates, otherwise));
}

/** The remedy for a name whose `let` exists, but is not in sight. */
export function laterLet({ lets }: Inputs, { text }: Name): [remedy: string, extra: Extra] | undefined {
  const span = [...lets.keys()].find(({ name }) => name.text === text)?.name.span;
  const remedy = "Move the `let` to the top level, above this line.";
  return span && [remedy, { related: [{ span, message: "It is given here." }] }];
}

function reportNone({ span }: Path, { binding }: Frame, report: Reporter): never {
  if (binding?.expr.span !== span)
    return report.fail(
      "wrong-type",
      span,
      "`none` unsets a property, and is not a value.",
      "Write it by itself after the `=`.",
    );
  const remedy = `Write \`${binding.name} = …\` at the top level of your scenario.`;
  return report.fail("missing-property", binding.span, `\`${binding.name}\` is left for you to give.`, remedy);
}

function checkUnquotedText(name: Name, { binding, scope }: Frame, report: Reporter): void {
  const takesText = ["file", "curve", "column", "text"].includes(binding?.property?.type ?? "");
  if (!takesText || nearest(name.text, letNames(scope))) return;
  const { span } = binding!.expr;
  const quoted = `"${textOf(span)}"`;
  const message = "A text or a file's name goes in double quotes.";
  report.fail("wrong-type", span, message, `Write \`${quoted}\`.`, replaceWith(span, quoted));
}

/** Finds a unit that has become a division, as in `5 EUR / MWh`. */
function checkSpacedUnit({ steps: [name], span }: Path, report: Reporter): void {
  const { source } = span;
  const slash = /[ \t]*\/[ \t]*$/.exec(source.text.slice(Math.max(0, span.start - LOOK_BEHIND), span.start))?.[0];
  if (!slash || !parseUnit(name.text)) return;
  const further = /^(?:[ \t]*\/[ \t]*\p{L}+)*/u.exec(textAfter(source, name.span.end, LOOK_AHEAD))![0];
  const rest = parseUnit(further.replace(/\s/g, "")) ? further : "";
  const whole = { ...span, start: name.span.start - slash.length, end: name.span.end + rest.length };
  const unit = `/${name.text}${rest.replace(/\s/g, "")}`;
  const fix = replaceWith(whole, /\d/.test(source.text[whole.start - 1] ?? "") ? ` ${unit}` : unit);
  const message = `A unit has no spaces inside, so \`${textOf(whole).trim()}\` divides by a name that is not known.`;
  report.fail("unknown-unit", name.span, message, `Write \`${unit}\`.`, fix);
}
