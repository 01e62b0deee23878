/** A study as a scenario holds it: checked, and not yet fitted. */
export interface PlannedStudy {
  name: string;
}

export interface FittedStudy {
  name: string;
}
