// Drives the kernel through a block of trials: how many failures each has, and their hours and money.
import { BLOCK, countTableBytes, type Address, type Workspace } from "@owt/kernel-wasm";
import { distinct, groupBy } from "../common/numbers.ts";
import { Compiler, type Batch } from "../uncertainty/program.ts";
import { streamKey } from "../uncertainty/streams.ts";
import { isFixed, variesByFailure, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import { PartFollower, type Parts } from "./parts.ts";
import type { Source } from "./sources.ts";

type Step = (batch: Batch) => void;

/** The kernel adds this many sources to the totals at once. */
const GROUP = 4;
const STRIDE = BLOCK * 4 + 64;
const AMOUNTS = ["hours", "money"] as const;

type Totals = Record<"failures" | "hours" | "money", Address>;

export class FailureSampler {
  /** Each account has three, as in `year 1 hours`. */
  readonly tallies: Record<string, Address> = {};
  private readonly steps: Step[] = [];
  private readonly compiler: Compiler;
  private readonly survivors: Address;
  private readonly counts: Address;
  /** Where each mean that differs by trial is left. They are worked out together, as the years share their draws. */
  private readonly means: Map<Uncertain, Address>;
  private readonly followers = new Map<Parts, PartFollower>();

  constructor(
    private readonly workspace: Workspace,
    private readonly seed: string,
    sources: Source[],
  ) {
    this.compiler = new Compiler(workspace, seed);
    this.survivors = workspace.allocate(BLOCK * 4);
    this.counts = workspace.allocate(GROUP * STRIDE);
    const varying = sources
      .filter(({ followed }) => !followed)
      .map(({ mean }) => mean)
      .filter((mean): mean is Random => !isFixed(mean));
    const means = new Compiler(workspace, seed).compile(varying);
    this.means = new Map(varying.map((mean, i) => [mean, means.outputs[i]!]));
    this.steps.push(means.run);
    for (const parts of distinct(sources.flatMap(({ followed }) => followed?.parts ?? []))) {
      const follower = new PartFollower(workspace, seed, parts);
      this.followers.set(parts, follower);
      this.steps.push((batch) => follower.follow(batch));
    }
    for (const [account, own] of groupBy(sources, (source) => source.account)) {
      const vector = (name: string) => (this.tallies[`${account} ${name}`] = workspace.allocate(BLOCK * 8));
      const totals = { failures: vector("failures"), hours: vector("hours"), money: vector("money") };
      for (let first = 0; first < own.length; first += GROUP) this.addGroup(own.slice(first, first + GROUP), totals);
    }
  }

  private addGroup(group: Source[], totals: Totals): void {
    const { workspace, counts, steps } = this;
    group.forEach((source, i) =>
      steps.push(this.count(source, counts + i * STRIDE), ...this.drawAmounts(source, counts + i * STRIDE, totals)),
    );
    if (group.length < GROUP)
      steps.push(() => workspace.ints(counts + group.length * STRIDE, ((GROUP - group.length) * STRIDE) / 4).fill(0));
    const fixed = group.flatMap((source) => AMOUNTS.map((amount) => (isFixed(source[amount]) ? source[amount] : 0)));
    const weights = workspace.putFloats([...fixed, ...Array<number>(2 * GROUP - fixed.length).fill(0)]);
    const { failures, hours, money } = totals;
    steps.push(({ size }) => workspace.kernel.addCounts(counts, STRIDE, weights, failures, hours, money, size));
  }

  /** `batch` lists the first trials of one block. */
  sample(batch: Batch): void {
    for (const address of Object.values(this.tallies)) this.workspace.floats(address, BLOCK).fill(0);
    for (const step of this.steps) step(batch);
  }

  private count({ stream, mean, chances, followed }: Source, counts: Address): Step {
    if (followed) return (batch) => this.followers.get(followed.parts)!.copy(followed, counts, batch);
    const { kernel } = this.workspace;
    const [high, low] = streamKey(this.seed, `count ${stream}`);
    if (isFixed(mean)) {
      const table = this.workspace.allocate(countTableBytes(mean));
      kernel.countTable(table, mean, chances);
      return ({ firstTrial, size }) => kernel.sampleCounts(table, high, low, firstTrial / BLOCK, counts, size);
    }
    const means = this.means.get(mean)!;
    return ({ firstTrial, size }) =>
      kernel.sampleVaryingCounts(means, chances, high, low, firstTrial / BLOCK, counts, size);
  }

  private drawAmounts(source: Source, counts: Address, totals: Totals): Step[] {
    const { kernel } = this.workspace;
    const compile = (byFailure: boolean) => {
      const amounts = AMOUNTS.filter(
        (amount) => !isFixed(source[amount]) && variesByFailure(source[amount]) === byFailure,
      );
      const program = this.compiler.compile(amounts.map((amount) => source[amount] as Random));
      return { program, targets: amounts.map((amount, i) => [totals[amount], program.outputs[i]!] as const) };
    };
    const [shared, own] = [compile(false), compile(true)];
    const perTrial: Step = (batch) => {
      shared.program.run(batch);
      for (const [totals, values] of shared.targets) kernel.addProducts(totals, values, counts, batch.size);
    };
    const perFailure: Step = (block) => {
      const batch = { ...block, trials: this.survivors };
      batch.size = kernel.keepFailing(counts, block.size, batch.trials);
      while (batch.size > 0) {
        own.program.run(batch);
        for (const [totals, values] of own.targets) kernel.addAt(totals, values, batch.trials, batch.size);
        batch.size = kernel.keepAbove(counts, ++batch.ordinal, batch.trials, batch.size, batch.trials);
      }
    };
    return [...(shared.targets.length > 0 ? [perTrial] : []), ...(own.targets.length > 0 ? [perFailure] : [])];
  }
}
