// Gives the search in core its runs, and says what its answer is worth.
import {
  along,
  changeOf,
  distinct,
  keyOf,
  noiseOf,
  plural,
  searchGrid,
  type Found,
  type GridPoint,
  type Reading,
  type Runner,
  type SearchAxis,
} from "@owt/core";
import type { Optimum } from "@owt/fleet";
import { fullMessage, type Diagnostic } from "../diagnostics/reporter.ts";
import type { Model } from "../model/model.ts";
import { describePoint, inputsAt } from "../model/points.ts";
import { mapConcurrently } from "../running/concurrency.ts";
import type { Session } from "../running/session.ts";
import {
  assumptionWarnings,
  conditionWarnings,
  moneyWarnings,
  objectiveWarnings,
  pasteWarnings,
  unknownErrorWarnings,
  type Rival,
} from "./cautions.ts";
import { edgeWarnings } from "./edges.ts";
import type { Goal } from "./goal.ts";
import { Trials, type Sample } from "./trials.ts";

/** Of the points beside the best on an axis with no order, so many are set against it. */
const MOST_BESIDE = 3;

export class GridSearch {
  trialsRun = 0;
  /** Of the first point that had any. */
  firstFaults: Diagnostic[] = [];
  private readonly axes: SearchAxis[];
  private readonly stages = new Map<string, Promise<Trials>>();
  private readonly freshSamples = new Map<string, Sample>();

  constructor(
    private readonly session: Session,
    private readonly model: Model,
    private readonly goal: Goal,
    private readonly trials: { fewest: number; most: number },
    private readonly seeds: { race: string; fresh: string },
    private readonly progress?: (doing: string) => void,
  ) {
    this.axes = model.axes.map(({ values, sizes }) => ({ size: values.length, ordered: sizes !== undefined }));
  }

  run(): Promise<Found> {
    const { axes, trials, seeds } = this;
    return searchGrid({ axes, trials, seeds, evaluate: (...asked) => this.evaluate(...asked) });
  }

  private readonly runner: Runner = (job) => {
    this.trialsRun += job.trials;
    return this.session.runner(job);
  };

  /** The race samples only what it reads. The fresh trials sample all, for the verdict on money. */
  private stage(trials: number, seed: string): Promise<Trials> {
    const key = `${trials} ${seed}`;
    const only = seed === this.seeds.race ? this.goal.only : undefined;
    const settings = { trials, seed, only, isFull: trials === this.trials.most };
    if (!this.stages.has(key)) this.stages.set(key, Trials.of(this.model, this.runner, this.goal, settings));
    return this.stages.get(key)!;
  }

  private async evaluate(points: GridPoint[], trials: number, seed: string): Promise<Reading[]> {
    if (points.length === 0) return [];
    const stage = await this.stage(trials, seed);
    const isFresh = seed === this.seeds.fresh;
    let done = 0;
    const results = await mapConcurrently(points, this.session.concurrency, async (point) => {
      const sample = await stage.at(point);
      if (isFresh) this.freshSamples.set(keyOf(point), sample);
      const doing = `${isFresh ? "Confirming" : "Racing"} ${++done} of ${plural(points.length, "point")}`;
      this.progress?.(`${doing} on ${plural(trials, "trial")}, ${plural(this.trialsRun, "trial")} in all`);
      return { reading: sample.reading, faults: sample.diagnostics.filter(({ severity }) => severity === "error") };
    });
    if (this.firstFaults.length === 0) this.firstFaults = results.find(({ faults }) => faults.length > 0)?.faults ?? [];
    return results.map(({ reading }) => reading);
  }

  async answer({ best, tied, nearMisses }: Found): Promise<Pick<Optimum, "best" | "tied" | "written" | "warnings">> {
    const { model, goal } = this;
    const [fault, nearMiss] = [this.firstFaults[0], nearMisses[0]];
    const ofOthers = [
      nearMiss &&
        `The point at ${describePoint(model.axes, nearMiss)} ${best ? "may do better, and " : ""}misses a condition only within the noise. More trials would tell.`,
      fault && `Points with an error in their inputs are skipped. The first is: ${fullMessage(fault)}`,
    ].filter((warning) => warning !== undefined);
    if (!best) return { tied: [], warnings: ofOthers };

    const sign = goal.direction === "minimise" ? 1 : -1;
    const valueOf = ({ objective }: Reading) => sign * objective.mean;
    const sample = this.freshSamples.get(keyOf(best.point))!;
    const written = await (await this.stage(this.trials.most, this.seeds.fresh)).written();
    const rivals = [
      ...(written.run ? [{ name: "the file as written", run: written.run, best: sample.run! }] : []),
      ...(await this.beside(best.point)),
    ];
    const equals = tied.filter(({ change }) => change === 0).map(({ point }) => point);
    const gain = changeOf(written.reading.objective, best.fresh.objective);
    return {
      best: {
        inputs: inputsAt(model.axes, best.point),
        value: valueOf(best.fresh),
        noise: noiseOf(best.fresh.objective),
      },
      tied: tied.map(({ point, change, noise }) => ({
        inputs: inputsAt(model.axes, point),
        ...{ value: valueOf(best.fresh) + sign * change, change: sign * change, noise },
      })),
      written: Number.isFinite(valueOf(written.reading))
        ? {
            ...{ value: valueOf(written.reading), change: sign * gain.change, noise: gain.noise },
            fallsBehind: written.reading.flaw === "behind",
            meetsConditions: written.reading.margins.every(({ holds }) => holds),
          }
        : undefined,
      warnings: [
        ...objectiveWarnings(goal, rivals),
        ...assumptionWarnings(rivals),
        ...moneyWarnings(goal, rivals),
        ...(await edgeWarnings(model, best.point, equals)),
        ...conditionWarnings(goal, best.raced, sample),
        ...unknownErrorWarnings(goal, best.raced, best.fresh),
        ...(await pasteWarnings(model, best.point, sample.run!)),
        ...this.ownWarnings(sample),
        ...ofOthers,
      ],
    };
  }

  /** The points that differ from the best on one axis. A few trials show what kind of change each axis makes. */
  private async beside(point: GridPoint): Promise<Rival[]> {
    const stage = await this.stage(this.trials.fewest, this.seeds.fresh);
    const best = (await stage.at(point)).run;
    const others = this.model.axes.flatMap(({ path, values }, axis) =>
      along(this.axes, point, axis)
        .slice(0, MOST_BESIDE)
        .map((other) => ({ other, path, name: `that with ${path} = ${values[other[axis]!]!.label}` })),
    );
    const rivals = await mapConcurrently(others, this.session.concurrency, async ({ other, ...named }) => {
      const { run } = await stage.at(other);
      return run && best ? [{ ...named, run, best }] : [];
    });
    return rivals.flat();
  }

  /** What building and running the best point warns of, beyond what the file's own diagnostics say. */
  private ownWarnings({ diagnostics }: Sample): string[] {
    const known = this.model.diagnostics.map(({ message }) => message);
    const own = diagnostics.filter(({ severity, message }) => severity === "warning" && !known.includes(message));
    return distinct(own.map((one) => `At the best point: ${fullMessage({ ...one, context: undefined })}`));
  }
}
