export {
  HOURS_PER_YEAR,
  MONTHS,
  MS_PER_HOUR,
  MS_PER_DAY,
  DAYS_IN_MONTH,
  yearsOf,
  type Period,
  firstDayOf,
} from "./common/calendar.ts";
export {
  average,
  deviation,
  dot,
  extentOf,
  groupBy,
  pick,
  range,
  rounded,
  total,
  keysOf,
  distinct,
  ROUNDING,
  SLACK,
  Z95,
  ranksOf,
  bisect,
  countUpTo,
} from "./common/numbers.ts";
export type * from "./simulation/run.ts";
export { InputError, refuse, type Note, type Problem, type ProblemCode, warning, hint } from "./common/problems.ts";
export { LruCache, identityOf, oncePer } from "./common/cache.ts";
export type * from "./scenario/scenario.ts";

export { boundsOf, clamped, LIKELY_SCORE } from "./uncertainty/bounds.ts";
export { studentAbove } from "./uncertainty/student.ts";
export { drawFrom, type Distribution, betaShapes, gammaFunction, weibullShape } from "./uncertainty/distributions.ts";
export { expectation } from "./uncertainty/expectation.ts";
export {
  binary,
  drawsOf,
  isFixed,
  over,
  product,
  sum,
  unary,
  variesByFailure,
  type Uncertain,
  isRandom,
  inYear,
  isYearly,
  mapYears,
  type Yearly,
} from "./uncertainty/uncertain.ts";

export { meanSpeed, type Climate, type Frequencies, type Sectors, type Stretch, type Series } from "./wind/climate.ts";
export { cubicCurve, cutOffAt, workingRange, type PowerCurve, STANDARD_DENSITY } from "./wind/power-curve.ts";
export { curveFrom, type Point } from "./wind/curve-points.ts";
export { heightFactor, type Profile, byNearness, fitShear, shearHeights } from "./wind/shear.ts";
export { annualVariability } from "./wind/variability.ts";

export { DRIVETRAINS, NREL_SCALING_LIMIT_KW, nrelScaling, type Drivetrain } from "./costs/nrel-scaling.ts";

export type { Ageing } from "./scenario/ageing.ts";
export {
  criticality,
  CRITICALITY_FIGURES,
  type Criticality,
  type Grouping,
  perFailure,
  revenuePerHour,
  modesBy,
} from "./risk/criticality.ts";
export {
  monthlyRisk,
  RISK_FIGURES,
  riskNeeds,
  type MonthlyRisk,
  pricedRisks,
  hasSeasonalRisk,
  isSeasonal,
} from "./risk/monthly-risk.ts";

export {
  needsOf,
  RESULT_NAMES,
  RESULTS,
  type ResultName,
  resultNodes,
  missingFor,
  type Means,
  type Summaries,
  HEADLINES,
  namesOver,
  type ResultSpan,
} from "./results/catalogue.ts";
export { keepFirst, percentile, type Estimate, type Summary, scaledSummary, fixedSummary } from "./sampling/summary.ts";
export { atRanks } from "./sampling/quantiles.ts";
export { KEPT_TRIALS } from "./sampling/collector.ts";
export {
  compareOutcomes,
  compareResult,
  couldEarnAlike,
  mainEffect,
  totalEffect,
  type Difference,
  isDecided,
  haveOneHorizon,
  withoutVerdict,
} from "./comparison/comparison.ts";
export { movesIn, rankChanges, type RankChange } from "./comparison/rankings.ts";
export { redrawn } from "./sampling/redraw.ts";
export { runHere, runJob } from "./simulation/run-job.ts";
export { isSkewed } from "./timeline/warnings.ts";
export { timelineEvents, type TimelineEvent } from "./timeline/events.ts";
export * from "./timeline/figures.ts";
export { WEATHER_DEFAULTS } from "./timeline/weather/pool.ts";
export { checkScenario, simulate, type Simulated, type SimulateOptions } from "./simulation/simulate.ts";

export { monthlyWind, type MonthOfWind } from "./energy/monthly-wind.ts";
export { windHistogram } from "./energy/wind-histogram.ts";
export { normalCdf, gammaQuantile } from "./uncertainty/variates.ts";
export { asName, plural, withCommas, inWords } from "./common/words.ts";
export { grossPowerKw } from "./energy/yield.ts";
export { failuresOf, repairCost, type Failure } from "./reliability/failures.ts";
export { cumulativeHazard } from "./scenario/ageing.ts";
export { generatorFor } from "./uncertainty/streams.ts";
export { type Branch, type ResultNode, figureNodes, givenNodes, type Caveat } from "./results/tree.ts";
export { type ResultSource, FARM_BRANCHES, sampledNodes, EXTREME_LCOE } from "./simulation/branches.ts";
export { criticalityFigures } from "./risk/branches.ts";
export { missingInputs } from "./scenario/needs.ts";
export { type Runner, type Job } from "./sampling/job.ts";
export { yearlyValue, drawnEachYear, meanOver } from "./uncertainty/years.ts";
export { wholeHorizon, changingInputs } from "./scenario/horizon.ts";
export { summariseFormula, trialsOf } from "./sampling/formula.ts";
export { capitalRecoveryFactor } from "./costs/discounting.ts";
export { entry } from "./timeline/accounts.ts";
export { FAILURES_ONLY, SINGLE_YEAR } from "./results/declaration.ts";
export type { YearFlows } from "./results/cash-flows.ts";
export { renewalRates } from "./reliability/renewal.ts";
export { lifeFrom, canLastUntil } from "./reliability/life.ts";
export { renewalOf, firstDue } from "./scenario/tasks.ts";
export { overfullMonth } from "./reliability/seasons.ts";
export { clippedRates, widening } from "./reliability/counting.ts";
export { undercounted, cappedRiskProblem } from "./risk/frequent.ts";
export { withinTerm, isCovered } from "./costs/contract.ts";
export { nominalDiscountRate } from "./results/return-notes.ts";
export { verdictOnMoney, type MoneyVerdict, isChoice, measureFor, measureOf } from "./comparison/verdict.ts";
export { type Choice, tiesOf, chooseVariant, isSettled, choosePoints } from "./comparison/choice.ts";
export { shareOfTrials, levelPrice, shareUnderPrice } from "./comparison/price.ts";
export { areOneFarm, differingAssumptions } from "./comparison/assumptions.ts";
export { NO_MEASURE, twoCurrencies } from "./comparison/reservations.ts";
export { listedVessels, passageHours } from "./scenario/vessels.ts";
export { daysOfSeason, daysOfCampaign } from "./timeline/windows.ts";
export { scenarioDoubts, USUAL_MEAN_SPEED_MS } from "./simulation/doubts.ts";
export { hasRoughMean } from "./uncertainty/integrate.ts";
export { timelineDoubts } from "./timeline/doubts.ts";
export { recordedWindYears } from "./timeline/weather/spread.ts";
export { trialPicture, type JobRow, type TrialPicture } from "./timeline/picture/picture.ts";
export { type BoatState } from "./timeline/picture/boats.ts";
export { IMPACT_FIGURES, type Impact, type ImpactFigure, type Impacts } from "./timeline/impact.ts";
export { hoursIn, type Cause, type Span } from "./timeline/picture/spans.ts";
export { impactFigures } from "./timeline/impact-branch.ts";
export { searchGrid, type Found } from "./search/search.ts";
export { changeOf, isWithinNoise, noiseOf, type Reading, type Score } from "./search/estimates.ts";
export { allPoints, along, keyOf, pointCount, type GridPoint, type SearchAxis } from "./search/grid.ts";
export { fingerprint } from "./comparison/fingerprint.ts";
