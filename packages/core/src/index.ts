export { HOURS_PER_YEAR, MONTHS, MS_PER_HOUR, DAYS_IN_MONTH } from "./calendar.ts";
export { average, deviation, extentOf, groupBy, range, rounded, total } from "./numbers.ts";
export type * from "./outcome.ts";
export { InputError, refuse, type Note, type Problem, type ProblemCode, warning, hint } from "./problems.ts";
export { Recent, identityOf } from "./recent.ts";
export type * from "./scenario.ts";

export { boundsOf, clamped, LIKELY_SCORE } from "./uncertainty/bounds.ts";
export { drawFrom, type Distribution, betaShapes, gammaFunction, weibullShape } from "./uncertainty/distributions.ts";
export { expectation } from "./uncertainty/expectation.ts";
export {
  binary,
  isFixed,
  over,
  product,
  sum,
  unary,
  variesByFailure,
  type Uncertain,
} from "./uncertainty/uncertain.ts";

export {
  meanSpeed,
  type Climate,
  type Frequencies,
  type Sectors,
  type Stretch,
  type Series,
} from "./energy/climate.ts";
export { cubicCurve, cutOffAt, workingRange, type PowerCurve, STANDARD_DENSITY } from "./energy/power-curve.ts";
export { curveFrom, type Point } from "./energy/curve-points.ts";
export { heightFactor, type Profile, byNearness, fitShear, shearHeights } from "./energy/shear.ts";
export { annualVariability } from "./energy/variability.ts";

export { scheduledCost } from "./annual/plan.ts";
export { capitalRecoveryFactor } from "./costs/finance.ts";
export { DRIVETRAINS, NREL_SCALING_LIMIT_KW, nrelScaling, type Drivetrain } from "./costs/nrel-scaling.ts";

export type { Ageing } from "./reliability/ageing.ts";
export {
  criticality,
  CRITICALITY_FIGURES,
  type Criticality,
  type Grouping,
  perFailure,
  revenuePerHour,
} from "./risk/criticality.ts";
export { monthlyRisk, RISK_FIGURES, riskNeeds, type MonthlyRisk } from "./risk/monthly-risk.ts";

export {
  EXTREME_LCOE,
  missingInputs,
  needsOf,
  RESULT_NAMES,
  RESULTS,
  type Figure,
  type Need,
  type ResultName,
} from "./results/catalogue.ts";
export { percentile, type Summary } from "./results/summary.ts";
export { atRanks } from "./results/quantiles.ts";
export { KEPT_TRIALS } from "./results/collector.ts";
export {
  compareOutcomes,
  compareResult,
  couldEarnAlike,
  mainEffect,
  totalEffect,
  Z95,
  type Difference,
} from "./results/comparison.ts";
export { movesBetween, rankChanges, rankingsOf, type RankChange } from "./risk/rankings.ts";
export { redrawn } from "./simulation/redraw.ts";
export { runHere, runJob, type Job, type Runner } from "./simulation/job.ts";
export { isSkewed } from "./timeline/doubts.ts";
export { timelineEvents, type TimelineEvent } from "./timeline/events.ts";
export * from "./timeline/figures.ts";
export { WEATHER_DEFAULTS } from "./timeline/weather/pool.ts";
export { checkScenario, simulate, type Simulated, type Summaries } from "./simulation/simulate.ts";

export { windHistogram } from "./energy/wind-histogram.ts";
export { asName, counted } from "./words.ts";
export { normalCdf } from "./uncertainty/variates.ts";
export { grossPowerKw } from "./energy/yield.ts";
export { failuresOf, repairCost } from "./reliability/failures.ts";
export { cumulativeHazard } from "./reliability/ageing.ts";
export { generatorFor } from "./uncertainty/streams.ts";
