// Where "best" could be misread.
import {
  areOneFarm,
  compareResult,
  differingAssumptions,
  distinct,
  inWords,
  isSkewed,
  isWithinNoise,
  measureOf,
  RESULTS,
  verdictOnMoney,
  type GridPoint,
  type Reading,
  type Run,
} from "@owt/core";
import { load, type Model } from "../model/model.ts";
import { inputsAt } from "../model/points.ts";
import { textOf } from "../source/source.ts";
import { currenciesOf } from "../units/unit.ts";
import { resultNamedBy, type Goal } from "./goal.ts";
import type { Sample } from "./trials.ts";

/** A run to set the best against, with the best on the same trials. */
export interface Rival {
  /** As in "the file as written". */
  name: string;
  /** The swept path in which alone it differs. */
  path?: string;
  run: Run;
  best: Run;
}

export function assumptionWarnings(rivals: Rival[]): string[] {
  return distinct(
    rivals.flatMap(({ path, run, best }) => {
      const assumed = path === undefined ? [] : differingAssumptions(run.scenario, best.scenario);
      if (assumed.length === 0) return [];
      return `\`${path}\` changes the ${inWords(assumed)}, which is an assumption and no choice, so the best point merely assumes what suits it. Fix it at one value, and optimise for each value in turn.`;
    }),
  );
}

/** What the verdict on money has to say against the best. */
export function moneyWarnings(goal: Goal, rivals: Rival[]): string[] {
  const alike = rivals.filter(
    ({ run, best }) =>
      !isSkewed(run) && !isSkewed(best) && differingAssumptions(run.scenario, best.scenario).length === 0,
  );
  const measure = measureOf(alike.map(({ best }) => best));
  const names = goal.objectiveReads.map(({ path }) => resultNamedBy(path));
  const verdicts = alike.map((rival) => ({ ...rival, verdict: verdictOnMoney(rival.run, rival.best) }));
  const reservations = distinct(verdicts.flatMap(({ verdict }) => verdict.reservations.map(({ text }) => text)));
  if (measure && names.length === 1 && names[0] === measure) return reservations;

  const poorer = verdicts.find(({ verdict }) => verdict.verdict === "worse");
  if (poorer)
    return [
      `The best point by \`${goal.text}\` is worse on money than ${poorer.name}, by ${RESULTS[measure!].label.toLowerCase()}, which counts what the farm earns as well as what it spends.`,
    ];
  // With no verdict to go by, a saving may simply be a farm that does less.
  const isCost = goal.direction === "minimise" && currenciesOf(goal.unit).length > 0;
  const idler = verdicts.find(({ run, best, verdict }) => {
    const output = run.results.aep && best.results.aep ? "aep" : "availability";
    return verdict.verdict === "no verdict" && compareResult(run, best, output).verdict === "worse";
  });
  if (!isCost || !idler) return [];
  return [
    `The best point produces less than ${idler.name}, so it may earn less, which \`${goal.text}\` does not show.`,
  ];
}

/** Where the result that is searched for may not be the one that is wanted. */
export function objectiveWarnings({ text, isDefault, direction, objective }: Goal, rivals: Rival[]): string[] {
  const name = objective.kind === "path" ? resultNamedBy(objective) : undefined;
  const isLevel = objective.kind === "path" && !/^s[de]$/.test(objective.steps[1]?.text ?? "");
  if (name && isLevel && name !== "damages" && (RESULTS[name].better === "higher") === (direction === "minimise"))
    return [
      `A ${RESULTS[name].better} \`${text}\` is better, so this is the worst point. For the best, use \`--${direction === "minimise" ? "maximise" : "minimise"}\`.`,
    ];
  const sellsOther = ({ run, best }: Rival) =>
    best.scenario.costs.pricePerMwh !== undefined && !!run.results.aep && !compareResult(run, best, "aep").isUnchanged;
  if (!isDefault || name !== "lcoe" || !rivals.some(sellsOther)) return [];
  return [
    "The cost of energy values a lost MWh at its cost and not at its price, so another point may earn more. Add `finance` to choose by net present value.",
  ];
}

/** `raced` is the best on the file's own seed. */
export function conditionWarnings({ conditions }: Goal, raced: Reading, { reading, sides }: Sample): string[] {
  return conditions.flatMap(({ span }, i) =>
    [raced, reading].some(({ margins }) => isWithinNoise(margins[i]!))
      ? `The best point meets \`${textOf(span)}\` only within the noise: the fresh trials give ${sides[i]!.left}, and another seed could fail it. Use more trials, or leave more room.`
      : [],
  );
}

/** A figure that moved with the seed, and yet showed no error, has one that is not known. */
export function unknownErrorWarnings({ reads }: Goal, raced: Reading, fresh: Reading): string[] {
  const [before, after] = [raced, fresh].map(({ objective, margins }) => [objective, ...margins]);
  const moved = after!.some(({ mean, se }, i) => se === 0 && before![i]!.se === 0 && mean !== before![i]!.mean);
  const paths = reads.flatMap(({ path, statistic }) => (statistic === undefined ? `\`${textOf(path.span)}\`` : []));
  if (!moved || paths.length === 0) return [];
  return [`The sampling error of ${inWords(distinct(paths))} is not known, so another seed may favour another point.`];
}

/** A swept value sees the names at its own line, and `base`, which a change at the end of the file may not. */
export async function pasteWarnings({ path, project, axes }: Model, point: GridPoint, best: Run): Promise<string[]> {
  const { host, documents } = project;
  const lines = inputsAt(axes, point).map((input) => input.join(" = "));
  const bytes = new TextEncoder().encode([documents.at(-1)!.source.text, ...lines].join("\n"));
  const read = async (wanted: string) => (wanted === path ? bytes : host.read(wanted));
  const { scenario } = (await load(path, { ...host, read }, { ...best.scenario.simulation, sweeps: false })).cases[0]!;
  if (scenario && areOneFarm(scenario, best.scenario)) return [];
  return ["At the end of the file, these changes do not mean what they do in the sweeps. Write their values in full."];
}
