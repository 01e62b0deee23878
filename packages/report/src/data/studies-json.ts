// Studies for programs: every figure under its name in the language.
import {
  studyFigures,
  type Curve,
  type FittedStudy,
  type Outcome,
  type StudyFigure,
  type StudyFigures,
  type Validation,
} from "@owt/fleet";
import { withUnit } from "./figures.ts";

type Named = { name: string };

const valueOf = (subject: unknown) => (typeof subject === "number" ? subject : (subject as { value: number }).value);

/** A time's unit is the name of its column. */
function unitOf({ unit }: StudyFigure, study: FittedStudy): string {
  if (unit === "cost") return study.costUnit!;
  return unit === "time" ? study.time! : unit!;
}

const present = (parts: StudyFigures, parent: unknown) =>
  Object.entries(parts).flatMap(([name, figure]) =>
    figure.of(parent) === undefined ? [] : [{ name, figure, subject: figure.of(parent) }],
  );

export function studiesJson({ studies, scenario }: Outcome): object | null {
  if (studies.length === 0) return null;
  return studies.map((study) => {
    const json = (parts: StudyFigures, parent: unknown, hasUnit = false): object =>
      Object.fromEntries(
        present(parts, parent).map(({ name, figure, subject }) => {
          if (figure.kind === "curve") return [name, curveJson(subject as Curve, study.time!)];
          if (figure.kind === "list")
            return [
              name,
              (subject as Named[]).map((member) => ({ name: member.name, ...json(figure.parts!, member) })),
            ];
          if (typeof subject === "number" && (figure.unit === "" || hasUnit)) return [name, subject];
          return [
            name,
            {
              ...(figure.unit !== undefined && withUnit(valueOf(subject), unitOf(figure, study), scenario.currency)),
              ...json(figure.parts ?? {}, subject, figure.unit !== undefined),
            },
          ];
        }),
      );
    const { name, method, source, factors, dropped, remarks, classes, regression, validation, forecast } = study;
    return {
      ...{ name, method, source, factors, dropped, remarks, classes },
      ...json(studyFigures(method) as StudyFigures, study),
      eliminated: regression?.eliminated,
      validation: validation && validationJson(validation),
      repair_validation: forecast?.repairValidation && validationJson(forecast.repairValidation),
    };
  });
}

const curveJson = ({ kind, times, survival, low, high, until }: Curve, unit: string) => ({
  kind,
  time_unit: unit,
  times,
  values: survival,
  low,
  high,
  until,
});

const validationJson = ({ classes, folds, rows, beatsMajority, confusion }: Validation) => ({
  classes,
  folds,
  rows,
  beats_majority: beatsMajority,
  confusion,
});
