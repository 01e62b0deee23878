// Says what was probably meant by a name that stands for nothing.
import { replaceWith, REPORTED } from "../diagnostics/reporter.ts";
import { didYouMean, nearest } from "../diagnostics/suggest.ts";
import { letNames } from "../inputs/inputs.ts";
import { namesIn } from "../schema/types.ts";
import { textOf } from "../source/source.ts";
import type { Path } from "../syntax/tree.ts";
import { parseUnit } from "../units/parse-unit.ts";
import type { Evaluation, Frame } from "./context.ts";

/** `results` are the words that a result can start with. */
export function reportUnknownName(
  { steps: [name], span }: Path,
  frame: Frame,
  { inputs, report, outside }: Evaluation,
  results: readonly string[],
): never {
  const later = [...inputs.lets.keys()].find((declaration) => declaration.name.text === name.text);
  if (later) {
    const related = [{ span: later.name.span, message: "It is given here." }];
    return report.fail(
      "unknown-name",
      name.span,
      `\`${name.text}\` is used before its \`let\`.`,
      "Move the `let` to the top level, above this line.",
      { related },
    );
  }
  if (name.text === "none" && frame.binding?.expr.span === span) {
    const { name: open } = frame.binding;
    return report.fail(
      "missing-property",
      frame.binding.span,
      `\`${open}\` is left for you to give.`,
      `Write \`${open} = …\` at the top level of your scenario.`,
    );
  }
  if (name.text === "none")
    return report.fail(
      "wrong-type",
      span,
      "`none` unsets a property, and is not a value.",
      "Write it by itself after the `=`.",
    );
  // A used file that could not be read may have held the `let`.
  if (inputs.incomplete || inputs.undeclared?.has(name.text)) throw REPORTED;
  const value = frame.binding?.expr.span;
  if (
    value &&
    ["file", "curve", "column", "text"].includes(frame.binding!.property?.type ?? "") &&
    !nearest(name.text, letNames(frame.scope))
  )
    return report.fail(
      "wrong-type",
      value,
      "A text or a file's name goes in double quotes.",
      `Write \`"${textOf(value)}"\`.`,
      replaceWith(value, `"${textOf(value)}"`),
    );
  const gap = /[ \t]*\/[ \t]*$/.exec(span.source.text.slice(Math.max(0, span.start - 20), span.start));
  if (gap && parseUnit(name.text)) {
    const further = /^(?:[ \t]*\/[ \t]*\p{L}+)*/u.exec(span.source.text.slice(name.span.end, name.span.end + 60))![0];
    const rest = parseUnit(further.replace(/\s/g, "")) ? further : "";
    const whole = { ...span, start: name.span.start - gap[0].length, end: name.span.end + rest.length };
    const unit = `/${name.text}${rest.replace(/\s/g, "")}`;
    const afterNumber = /\d/.test(span.source.text[whole.start - 1] ?? "");
    const mended = `${afterNumber ? " " : ""}${unit}`;
    return report.fail(
      "unknown-unit",
      name.span,
      `A unit has no spaces inside, so \`${textOf(whole).trim()}\` divides by a name that is not known.`,
      `Write \`${unit}\`.`,
      replaceWith(whole, mended),
    );
  }
  const owners = [...inputs.root.blocks.values()]
    .filter((block) => block.bindings.has(name.text))
    .map((block) => block.pathOf(name.text));
  if (owners[0])
    return report.fail(
      "unknown-name",
      name.span,
      `\`${name.text}\` is not known by itself.`,
      `Did you mean \`${owners[0]}\`?`,
      replaceWith(name.span, owners[0]),
    );
  const candidates = [
    ...letNames(frame.scope),
    ...namesIn(inputs.root.schema),
    ...(outside.result ? [...results, "base"] : ["old"]),
  ];
  const otherwise = outside.result
    ? "Name a result such as `lcoe`, an input such as `costs.price`, or a `let`."
    : "Give it a value with `let`. A text or a file's name goes in double quotes.";
  return report.fail(
    "unknown-name",
    name.span,
    `\`${name.text}\` is not known.`,
    ...didYouMean(name, candidates, otherwise),
  );
}
