import type { Design } from "./design.ts";
import type { Random } from "./folds.ts";

export interface Training {
  design: Design;
  /** Each row's class, from 0. */
  labels: Uint8Array;
  /** Rows of one cluster are not independent, so tuning never lets one vouch for another. */
  clusters?: Int32Array;
  random: Random;
}

/** The probability of each class, given a row's inputs. */
export type Classifier = (inputs: Float64Array) => number[];
