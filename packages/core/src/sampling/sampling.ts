// Decides what the trials must give for the results that are asked for, and finds the best mean of each.
import { distinct } from "../common/numbers.ts";
import type { Simulation } from "../scenario/scenario.ts";
import { ClosedForms, type ClosedForm, type TallyMean } from "../uncertainty/closed-form.ts";
import { monotoneIn } from "../uncertainty/monotone.ts";
import { isFixed, minus, sum, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import { Controls, roomForControls } from "./controls.ts";
import { estimateOf } from "./estimate.ts";
import type { Runner, Workload } from "./job.ts";
import { allowingFor, type SharedLuck } from "./shared-luck.ts";
import { fixedSummary, withEstimate, type Estimate, type Summary } from "./summary.ts";
import { Trials, type Output } from "./trials.ts";

type Better = "higher" | "lower";

/** What an engine knows of its trials before they are run. */
export interface Known {
  meanOfTally?(name: string): TallyMean | undefined;
  /** Values that the results follow. Those whose means turn out to be exact are used as control variates. */
  controls?: Uncertain[];
  /** True where a guard might bind too seldom for the trials to show it, and yet move a mean. */
  isNearGuard?: boolean;
  sharedLuck?: SharedLuck;
}

/** A value whose mean is wanted, with the outputs that its closed form needs beside it. */
interface Wanted {
  value: Random;
  form: ClosedForm;
  plain: Output;
  rest?: Output;
}

const outputsOf = ({ plain, rest }: Pick<Wanted, "plain" | "rest">) => [plain, rest];

/** Samples several values over the same trials. Add each, run once, and then call what `add` gave. */
export class Sampling {
  /** Those with P-values. */
  private readonly outputs: Output[] = [];
  private readonly added = new Map<Random, Partial<Record<Better, Output>>>();
  private readonly estimates = new Map<Random, Estimate | undefined>();
  private readonly summaries = new Map<Output, Summary>();

  constructor(private readonly simulation: Simulation) {}

  add(value: Uncertain, better: Better): () => Summary {
    const plain = this.addTrials(value, better);
    if (isFixed(value)) return plain;
    this.estimates.set(value, undefined);
    return () => withEstimate(plain(), this.estimates.get(value)!);
  }

  /** For a value whose mean is not needed. Its summary has that of the trials. */
  addTrials(value: Uncertain, better: Better): () => Summary {
    if (isFixed(value)) return () => fixedSummary(value);
    let output = this.added.get(value)?.[better];
    if (!output) {
      this.outputs.push((output = { value, better, follows: this.leaderOf(value, better) }));
      this.added.set(value, { ...this.added.get(value), [better]: output });
    }
    return () => this.summaries.get(output)!;
  }

  /** For a value of which only the mean is needed. Where that is exact, it is not sampled at all. */
  addMean(value: Uncertain): () => Estimate {
    if (isFixed(value)) return () => ({ mean: value, se: 0 });
    this.added.set(value, this.added.get(value) ?? {});
    this.estimates.set(value, undefined);
    return () => this.estimates.get(value)!;
  }

  private leaderOf(value: Random, better: Better): Output["follows"] {
    const link = monotoneIn(value, (other) => this.added.has(other));
    const leader = link && this.added.get(link.of)![link.rises === (better === "higher") ? "higher" : "lower"];
    return leader && { leader, apply: link.apply };
  }

  async run(workload: Workload, runner: Runner, known: Known = {}): Promise<void> {
    const forms = new ClosedForms(known.meanOfTally, known.isNearGuard);
    const wanted = [...this.estimates.keys()].map((value) => this.wanted(value, forms.of(value)));
    const rough = wanted.filter(({ form }) => form.isRough);
    const guarded = wanted.filter(({ value, form }) => !form.isRough && form.standIn !== value);
    const room = rough.length > 0 ? roomForControls(this.simulation.trials) : 0;
    const controls = (known.controls ?? [])
      .slice(0, room)
      .filter((value): value is Random => !isFixed(value) && forms.of(value).standIn === value);
    const controlOutputs = controls.map((value) => ({ value }));
    // One output watches all the guards. Only if one of them binds are the trials run again, to see what it changed.
    const binding = guarded.length > 0 ? sum(...forms.guards) : 0;
    const watch = isFixed(binding) ? undefined : { value: binding };
    await this.sample([...this.outputs, ...rough.flatMap(outputsOf), ...controlOutputs, watch], workload, runner);
    const binds = watch !== undefined && this.summaries.get(watch)!.worst !== 0;
    if (binds) await this.sample(guarded.flatMap(outputsOf), workload, runner);

    const { trials } = this.simulation;
    const fitted = new Controls(
      controlOutputs.map((output) => ({ summary: this.summaries.get(output)!, mean: forms.of(output.value).mean })),
      trials,
    );
    const widened = known.sharedLuck ? allowingFor(known.sharedLuck, trials) : (estimate: Estimate) => estimate;
    for (const { value, form, ...outputs } of wanted) {
      const [plain, rest] = outputsOf(outputs).map((output) => output && this.summaries.get(output));
      const isExact = form.standIn === value || !(form.isRough || binds);
      const evidence = { value, form, plain: plain!, rest, trials, controls: form.isRough ? fitted : undefined };
      this.estimates.set(value, isExact ? { mean: form.mean, se: 0 } : widened(estimateOf(evidence)));
    }
  }

  private async sample(outputs: (Output | undefined)[], workload: Workload, runner: Runner): Promise<void> {
    const fresh = distinct(outputs).filter((output): output is Output => !!output && !this.summaries.has(output));
    const summaries = await new Trials(this.simulation, fresh).run(workload, runner);
    for (const [output, summary] of summaries) this.summaries.set(output, summary);
  }

  private wanted(value: Random, form: ClosedForm): Wanted {
    const { higher, lower } = this.added.get(value)!;
    const needsRest = form.standIn !== value && !(form.isRough && isFixed(form.standIn));
    const rest = needsRest ? { value: minus(value, form.standIn) as Random } : undefined;
    return { value, form, plain: higher ?? lower ?? { value }, rest };
  }
}
