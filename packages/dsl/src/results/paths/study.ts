// The results of studies, such as `study.hazards.terms["wind"].ratio`.
import { isFixed, rounded } from "@owt/core";
import { dataName } from "@owt/formats";
import {
  studyFigures,
  survivalAt,
  type Curve,
  type FittedStudy,
  type PlannedStudy,
  type StudyFigure,
  type StudyFigures,
} from "@owt/fleet";
import { describe, type Quantity } from "../../evaluation/values.ts";
import type { Figures } from "../figures.ts";
import type { Walk } from "../walk.ts";

export function studyFigure(walk: Walk, figures: Figures): Quantity {
  const studies = walk.scenario.studies ?? [];
  if (studies.length === 0) walk.lack("a `study` block");
  const name = walk.take(studies.map((study) => study.name));
  const planned = studies.find((study) => study.name === name)!;
  const fitted = figures.studies?.find((study) => study.name === name);
  const unitOf = ({ unit }: StudyFigure) => (unit === "cost" ? planned.costUnit : unit === "time" ? "" : unit);
  const offers = (parts: StudyFigures) =>
    Object.fromEntries(Object.entries(parts).map(([key, part]) => [key, { help: part.help, unit: unitOf(part) }]));

  let parts = studyFigures(planned.method) as StudyFigures;
  let subject: unknown = fitted;
  for (let step = walk.take(offers(parts)); ;) {
    const figure = parts[step]!;
    subject = fitted && (figure.of(subject) ?? walk.lack(...figure.needs!));
    if (figure.kind === "curve") return walk.give({ unit: "%" }, survival(walk, subject as Curve | undefined));
    if (figure.kind === "list")
      subject = fitted ? member(walk, subject as { name: string }[], fitted) : anyMember(walk, step, planned);
    parts = figure.parts ?? {};
    const next = figure.unit === undefined ? walk.take(offers(parts)) : walk.maybe(offers(parts));
    if (next === undefined)
      return walk.give(
        { unit: unitOf(figure)! },
        typeof subject === "object" ? (subject as { value: number }).value : (subject as number | undefined),
      );
    step = next;
  }
}

function survival(walk: Walk, curve: Curve | undefined): number | undefined {
  const { value, span } = walk.argument("survival(60)");
  if (value.unit.size > 0 || !isFixed(value.value))
    walk.report.fail(
      "bad-arguments",
      span,
      `A study's time is a bare number, but this is ${isFixed(value.value) ? describe(value) : "a distribution"}.`,
      "Write it in the unit of the table's times, which is days for a history.",
    );
  const time = value.value as number;
  if (time < 0)
    walk.report.fail("out-of-range", span, "A time cannot be negative.", "Count it from the start of the interval.");
  return (
    curve &&
    (survivalAt(curve, time) ??
      walk.report.fail(
        "out-of-range",
        span,
        `The curve ends at ${rounded(curve.until, 6)}, the last time observed.`,
        "Ask for an earlier time, or fit a `weibull` to look further.",
      ))
  );
}

/** Capitals and spaces may be as the table has them. */
const keyOf = (text: string) => dataName(text).replace(/_*([=,])_*/g, "$1");

function member(walk: Walk, members: { name: string }[], { regression }: FittedStudy): unknown {
  const step = walk.next;
  const key = keyOf(step?.text ?? "");
  const found = members.find(({ name }) => name === step?.text) ?? members.find(({ name }) => keyOf(name) === key);
  if (step && !found) {
    const gone = regression?.eliminated.find(({ name }) => name === key.split("=")[0]);
    if (gone)
      walk.report.fail(
        "unknown-name",
        step.span,
        `"${gone.name}" was eliminated, with a p-value of ${rounded(gone.p, 2)}.`,
        "Remove `eliminate` to keep it.",
      );
    if (regression?.factors.some(({ name, baseline }) => `${name}=${baseline}` === key))
      walk.report.fail(
        "unknown-name",
        step.span,
        `"${key}" is the baseline, so its ratio is 1 and it has no term.`,
        "Ask for another level, which is measured against this one.",
      );
  }
  walk.take(found ? [step!.text] : members.map(({ name }) => name), "This study has none.");
  return found;
}

/** Only the fit shows which members there are. Until then the likely ones are offered, and any is let through. */
function anyMember(walk: Walk, list: string, { factors = [], table, predict = [] }: PlannedStudy): undefined {
  const names = factors.map(dataName);
  const levels = (from: number) =>
    names.flatMap((name) => {
      const variable = table?.columns.get(name);
      return variable?.kind === "category" ? variable.levels.slice(from, 100).map((level) => `${name}=${level}`) : name;
    });
  const likely =
    {
      terms: levels(1),
      profile: levels(0),
      wald: names,
      importance: names,
      predictions: predict.flatMap(({ name }) => name || []),
    }[list] ?? [];
  walk.take(walk.next ? [walk.next.text] : likely, `Name one, as in \`${list}[…]\`.`);
  return undefined;
}
