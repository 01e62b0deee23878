// The value of an input at which an equation holds, with all that must be said beside it.
import { ignoreReported, REPORTED, Reporter, type Diagnostic } from "../../diagnostics/reporter.ts";
import { showNumber } from "../../evaluation/values.ts";
import type { Case } from "../../model/case.ts";
import { inReadingOrder, type Model } from "../../model/model.ts";
import { LEAST_IN_BATCHES } from "../../results/noise.ts";
import type { Session } from "../../running/session.ts";
import { Source, textOf } from "../../source/source.ts";
import { parseComparison } from "../../syntax/parse.ts";
import { allParts, expressionsOf, type Expect } from "../../syntax/tree.ts";
import { boundaryOf, type Side } from "./boundary.ts";
import { isClear, isLevel } from "./curve.ts";
import { Probes, type Probe } from "./probes.ts";
import { neighbours, otherCrossings, search, standardError } from "./search.ts";
import { unknownOf, type Unknown } from "./unknown.ts";
import { describeJump, reportNoSolution } from "./unsolved.ts";

export interface Solution {
  value: number;
  unit: string;
  /** The standard error of the value from sampling. Infinite where it cannot be told. */
  se: number;
  /** For an inequality, the side of the value on which it holds. */
  holds: Side | null;
  /** How to read the value. */
  notes: string[];
}

/** Tried in turn as the start, for an input that has no value. */
const GUESSES = [1, 10, 100, 1000, 0.1, 0];
/** An input is a count if it cannot move by this much, and can by one. */
const PART_OF_ONE = 0.37;

/** A gap that is left is told where it is this share of its standard error. */
const NOTABLE_GAP = 0.1;

/** With no solution, an error among the diagnostics says why. With one, they are the warnings that hold at it. */
export async function solve(
  { model, runner }: Session,
  item: Case,
  input: string,
  equationText: string,
): Promise<{ solution?: Solution; diagnostics: Diagnostic[] }> {
  // Reading the question repeats the warnings about the present value, which are dropped.
  const [asked, report] = [new Reporter(), new Reporter()];
  try {
    checkOrder(input, asked);
    const unknown = unknownOf(input, item, model, asked);
    const equation = equationOf(equationText, asked);
    checkBase(equation, item, model, asked);
    const probes = new Probes(model, runner, item, unknown, equation);
    const solution = await solveWith(probes, unknown, equation, report);
    if (item.name !== undefined) solution.notes.unshift(...whatChanged(unknown, probes, item.name));
    solution.notes.push(...returnNotes(equation, item));

    const ofPresentValue = (await probes.build([])).diagnostics;
    const isStale = ({ span, message }: Diagnostic) =>
      ofPresentValue.some((one) => one.span.start === span.start && one.message === message);
    const standing = model.diagnostics.filter((one) => one.context === undefined && !isStale(one));
    for (const one of [...standing, ...probes.diagnostics.get(solution.value)!]) report.add(one);
    return { solution, diagnostics: inReadingOrder(report.diagnostics, model.project) };
  } catch (error) {
    ignoreReported(error);
    return {
      diagnostics: [...asked.diagnostics, ...report.diagnostics].filter(({ severity }) => severity === "error"),
    };
  }
}

function checkOrder(input: string, report: Reporter): void {
  if (!/^[^"]*[<>≤≥=]/.test(input)) return;
  const span = { source: new Source("input", input), start: 0, end: input.length };
  const remedy = "Give the input first and the equation second, as in `'costs.price in EUR/MWh' 'irr == 8 %'`.";
  report.fail("syntax", span, "This is an equation, where the input to solve for belongs.", remedy);
}

/** The first steps of the paths in an equation. */
const rootsOf = (equation: Expect): string[] =>
  expressionsOf(equation)
    .flatMap(allParts)
    .flatMap((part) => (part.kind === "path" ? part.steps[0].text : []));

/** Outside a variant `base` is the scenario itself, so `npv == base.npv` would hold everywhere. */
function checkBase({ left, right, span }: Expect, item: Case, { cases }: Model, report: Reporter): void {
  const [one, other] = [left, right].map((side) => textOf(side.span));
  if (item !== cases[0] || (one !== `base.${other}` && other !== `base.${one}`)) return;
  const example = cases[1] ? `, as in \`--variant "${cases[1].name}"\`` : "";
  report.fail(
    "no-solution",
    span,
    "With no variant, this compares the scenario with itself.",
    `Name a variant${example}.`,
  );
}

function returnNotes(equation: Expect, { scenario }: Case): string[] {
  const inflation = scenario?.finance?.inflation ?? 0;
  if (inflation === 0 || !rootsOf(equation).some((name) => name === "irr" || name === "equity_irr")) return [];
  return [
    "A rate of return is nominal, so it includes inflation. `discount_rate` is real: to earn that, solve `npv == 0`.",
  ];
}

function equationOf(text: string, report: Reporter): Expect {
  const doubled = /[<>≤≥]|==/.test(text) ? text : text.replace("=", "==");
  const equation = parseComparison(new Source("equation", doubled), report);
  if (!equation || report.errorCount > 0) throw REPORTED;
  if (equation.tolerance)
    report.fail("syntax", equation.tolerance.value.span, "An equation to solve takes no tolerance.", "Remove it.");
  return equation;
}

async function solveWith(probes: Probes, unknown: Unknown, equation: Expect, report: Reporter): Promise<Solution> {
  const { name, show, shape, present } = unknown;
  const start = await startOf(probes, unknown, report);
  const whole = await isCount(probes, start.x);
  const isEquality = equation.comparison === "==";
  const found = await search(probes, start, { whole, jumpWillDo: !isEquality });
  const hasEffect = probes.points.some((point) => !isLevel(point, start));
  const boundary = isEquality ? undefined : await boundaryOf(probes, found, equation.comparison, whole);
  const root = isEquality ? found.root : boundary?.point;
  if (!root || !hasEffect) return reportNoSolution(probes, found, unknown, equation, report);

  const warn = (message: string, remedy: string) => report.warn("several-solutions", equation.span, message, remedy);
  const notes: string[] = [];
  if (boundary) notes.push(`It holds where \`${name}\` is ${boundary.jump ? "at or " : ""}${boundary.side} this.`);
  if (boundary?.jump) notes.push(describeJump(boundary.jump, unknown));
  const isSampled = root.noise > 0 || root.isUnmeasured;
  if (isSampled && !boundary?.jump && Math.abs(root.gap) > NOTABLE_GAP * root.noise + root.rounding)
    notes.push(
      `The result moves in steps, so the two sides of the equation come only as near as ${root.left} and ${root.right}.`,
    );
  if (isEquality && root.gap === 0) {
    const step = whole ? 1 : 0;
    if ((await neighbours(probes, root, step)).some((point) => point?.gap === 0))
      warn(`This holds over a range of \`${name}\`, and not at one value.`, "For an end of it, write `<` or `>`.");
  }
  const se = await standardError(probes, root, whole);
  if (root.isUnmeasured) warn("The trials are too few to tell the sampling error.", `Use ${LEAST_IN_BATCHES} or more.`);
  else if (se === Infinity)
    warn(`The effect of \`${name}\` is lost in the sampling error, so this value says little.`, "Use more trials.");
  else if (whole && boundary?.jump) {
    if (!boundary.jump.every(isClear))
      notes.push(
        "One of those two is within the sampling error of the limit, so another seed could change the answer.",
      );
  } else if (se > 0) notes.push(`Sampling gives this value a standard error of ${show(se, 2)}.`);
  for (const [low, high] of otherCrossings(probes.points, root.x))
    warn(
      `There is another solution between ${show(low.x)} and ${show(high.x)}.`,
      `To find that value, give \`${name}\` one near it in the file.`,
    );
  if (shape)
    report.warn(
      "scaled-input",
      unknown.span,
      `\`${name}\` is ${shape}, so it is scaled as a whole, by ${showNumber(root.x / present!)}. The answer is its mean.`,
      "To solve for one of its numbers, put that number in a `let`. To solve for a fixed value, write a fixed value in the file.",
    );
  return { value: root.x, unit: unknown.unit ?? "1", se, holds: boundary?.side ?? null, notes };
}

/** The present value, or else the first guess that can be run. Without one, the first fault is reported. */
async function startOf(probes: Probes, { present, shape }: Unknown, report: Reporter): Promise<Probe> {
  const guesses = shape || present ? [present!] : [...(present === 0 ? [0] : []), ...GUESSES];
  for (const guess of guesses) {
    const start = await probes.at(guess);
    if (start) return start;
  }
  for (const one of probes.diagnostics.get(guesses[0]!)!) if (one.severity === "error") report.add(one);
  throw REPORTED;
}

/** Asks the checks and not the schema, so that a `let` that gives a count is one too. */
async function isCount(probes: Probes, x: number): Promise<boolean> {
  const canMove = async (step: number) =>
    (await probes.standing(x + step)) !== "refused" || (await probes.standing(x - step)) !== "refused";
  return Number.isInteger(x) && !(await canMove(PART_OF_ONE)) && (await canMove(1));
}

function whatChanged({ name, inherited }: Unknown, { movesBase }: Probes, variant: string): string[] {
  if (movesBase) return [`\`${name}\` is changed in the scenario and in "${variant}" alike, so \`base\` moves too.`];
  return inherited ? [] : [`\`${name}\` is changed in "${variant}" alone, and \`base\` stays as it is.`];
}
