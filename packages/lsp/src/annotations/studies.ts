// Beside each `study`: its main finding. Beside each turbine that it describes: the prediction.
import { rounded } from "@owt/core";
import type { FittedStudy, Prediction } from "@owt/fleet";
import { percent, scaleFor, studySummaryLine } from "@owt/report";
import { blocksAt, joined, type Annotator } from "./annotation.ts";

export const studies: Annotator = (sheet) =>
  sheet.base.studies.flatMap((study) => {
    const { currency } = sheet.base.scenario;
    const blocks = (pattern: string) => blocksAt(sheet, pattern).filter(({ path }) => path[1] === study.name);
    // Of several predictions, the first would pass for the study's own.
    const whole = study.predictions?.[1] ? { ...study, predictions: undefined } : study;
    return [
      ...blocks("study.*").map(({ at }) => ({ at, text: studySummaryLine(whole, currency) })),
      ...[...blocks("study.*.predict"), ...blocks("study.*.predict.*")].flatMap(({ path, at }) => {
        const prediction = study.predictions?.find(({ name }) => name === (path[3] ?? ""));
        return prediction ? { at, text: predicted(prediction, study, currency) } : [];
      }),
    ];
  });

function predicted(prediction: Prediction, study: FittedStudy, currency: string | undefined): string {
  const { curve, bayes, cluster, probability, forecast } = prediction;
  const { time, classes, costUnit } = study;
  if (forecast) {
    const cost = scaleFor(costUnit!, [forecast.cost], { units: {}, currency }).amount(forecast.cost);
    return `${cost} in ${rounded(study.forecast!.period, 6)} ${time}`;
  }
  const first = bayes?.failure[0];
  return joined(
    curve && (curve.median ? `median ${rounded(curve.median.value)} ${time}` : "median not reached"),
    first && `${percent(first.probability)} fail by ${rounded(first.time, 6)} ${time}`,
    cluster !== undefined && `cluster ${cluster}`,
    probability !== undefined && `${percent(probability)} chance of ${classes![1]}`,
  );
}
