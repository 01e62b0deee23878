// What a study asks for. The methods themselves load only when one is fitted.
import { dataName, type DataFile, type Observations, type Read } from "@owt/formats";
import type { StudyResult } from "./result.ts";

export const STUDY_METHODS = [
  "kaplan_meier",
  "cox",
  "weibull",
  "logistic",
  "neural_network",
  "knn",
  "svm",
  "two_step",
  "bayes",
  "cost_forecast",
] as const;

export type StudyMethod = (typeof STUDY_METHODS)[number];

/** Columns are named as the user wrote them. Times are in the unit of the `time` column. */
export interface Study {
  name: string;
  method: StudyMethod;
  seed: string;
  time?: string;
  event?: string;
  entry?: string;
  outcome?: string;
  /** The time that each failure took to repair. */
  repair?: string;
  /** Rows with the same value here are not independent. */
  cluster?: string;
  factors?: string[];
  /** Factors whose numbers are only labels. */
  categories?: string[];
  ties?: "efron" | "breslow";
  /** Factors go, the weakest first, until each has a p-value under this. */
  eliminate?: number;
  folds?: number;
  /** With no `outcome`: a failure before the first is frequent, and running past the second is not. */
  frequentBelow?: number;
  infrequentAbove?: number;
  /** The step of `bayes`, and the length of a `cost_forecast`. */
  period?: number;
  neurons?: number;
  neighbours?: number;
  clusters?: number;
  /** Of one failure in each class of repair time. The forecast is in their unit. */
  costs?: number[];
  predict?: DescribedTurbine[];
}

export interface DescribedTurbine {
  name: string;
  /** Of the block that describes it. */
  path: string;
  /** By factor. */
  values: Map<string, string | number>;
}

/** With no table, it is one of Ozturk's published models. Throws an `InputError` where no figure would be right. */
export async function fitStudy(study: Study, table?: Observations): Promise<StudyResult> {
  return (await import("./methods.ts")).fit(study, table);
}

/** The columns of a file that the study names. */
export async function readStudyTable(file: DataFile, study: Study): Promise<Read & { table: Observations }> {
  const [{ readObservations }, { namedColumns }] = await Promise.all([
    import("@owt/formats/observations"),
    import("./sample.ts"),
  ]);
  const labels = [...(study.categories ?? []), ...(study.cluster === undefined ? [] : [study.cluster])].map(dataName);
  return readObservations(
    file,
    namedColumns(study).map(([property, name]) => ({
      name,
      input: `study.${study.name}.${property}`,
      asText: labels.includes(dataName(name)),
    })),
  );
}
