// Drives the kernel through a block of trials: how many failures each has, and their hours and money.
import { BLOCK, countTableBytes, type Address, type Workspace } from "@owt/kernel-wasm";
import { distinct, groupBy } from "../common/numbers.ts";
import { Compiler, type Batch } from "../uncertainty/program.ts";
import { streamKey } from "../uncertainty/streams.ts";
import { SumTable } from "../uncertainty/sum-table.ts";
import { isFixed, variesByFailure, type Random, type Uncertain } from "../uncertainty/uncertain.ts";
import { PartFollower, type Parts } from "./parts.ts";
import type { Source } from "./sources.ts";
import type { Summed } from "./summed.ts";
import type { PlannedSource } from "./workload.ts";

type Step = (batch: Batch) => void;

/** The kernel adds this many sources to the totals at once. */
const GROUP = 4;
const STRIDE = BLOCK * 4 + 64;
const AMOUNTS = ["hours", "money"] as const;

/** A mean as a fixed scale and what is left, which the years of one mode then share. */
function splitScale(mean: Random): { scale: number; base: Random } {
  if (mean.kind !== "binary" || mean.operator !== "multiply") return { scale: 1, base: mean };
  const [factor, rest] = isFixed(mean.left) ? [mean.left, mean.right] : [mean.right, mean.left];
  if (!isFixed(factor) || isFixed(rest)) return { scale: 1, base: mean };
  const { scale, base } = splitScale(rest);
  return { scale: scale * factor, base };
}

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
  private readonly sums: Address;
  /** Each as far as the counts have needed it. */
  private readonly tables = new Map<string, { address: Address; reach: number }>();
  private readonly followers = new Map<Parts, PartFollower>();

  constructor(
    private readonly workspace: Workspace,
    private readonly seed: string,
    sources: PlannedSource[],
  ) {
    this.sums = workspace.allocate(BLOCK * 8);
    this.compiler = new Compiler(workspace, seed);
    this.survivors = workspace.allocate(BLOCK * 4);
    this.counts = workspace.allocate(GROUP * STRIDE);
    const varying = distinct(
      sources.flatMap(({ mean, followed }) => (followed || isFixed(mean) ? [] : splitScale(mean).base)),
    );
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

  private addGroup(group: PlannedSource[], totals: Totals): void {
    const { workspace, counts, steps } = this;
    group.forEach((source, i) => {
      const own = counts + i * STRIDE;
      const sums = (source.sums ?? []).map((summed) => this.drawSums(summed, own, totals));
      steps.push(this.count(source, own), ...this.drawAmounts(source, own, totals), ...sums);
    });
    if (group.length < GROUP)
      steps.push(() => workspace.ints(counts + group.length * STRIDE, ((GROUP - group.length) * STRIDE) / 4).fill(0));
    const fixed = group.flatMap((source) => AMOUNTS.map((amount) => (isFixed(source[amount]) ? source[amount] : 0)));
    const weights = workspace.putFloats([...fixed, ...Array<number>(2 * GROUP - fixed.length).fill(0)]);
    const { failures, hours, money } = totals;
    steps.push(({ size }) => workspace.kernel.addCounts(counts, STRIDE, weights, failures, hours, money, size));
  }

  /** `batch` lists the first trials of one block. */
  sample(batch: Batch): void {
    for (const address of Object.values(this.tallies))
      this.workspace.allFloats.fill(0, address / 8, address / 8 + BLOCK);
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
    const { scale, base } = splitScale(mean);
    const values = this.means.get(base)!;
    return ({ firstTrial, size }) =>
      kernel.sampleVaryingCounts(values, scale, chances, high, low, firstTrial / BLOCK, counts, size);
  }

  private drawSums(summed: Summed, counts: Address, totals: Totals): Step {
    const { workspace, sums } = this;
    const { kernel } = workspace;
    const [high, low] = streamKey(this.seed, `sum ${summed.draw.stream}`);
    const amounts = AMOUNTS.filter((amount) => summed[amount] !== 0);
    const varying = amounts.map((amount) => summed[amount]).filter((weight): weight is Random => !isFixed(weight));
    const program = this.compiler.compile(varying);
    const targets = amounts.map((amount) => {
      const weight = summed[amount];
      return isFixed(weight)
        ? { total: totals[amount], weights: workspace.putFloats([weight, weight]), step: 0 }
        : { total: totals[amount], weights: program.outputs[varying.indexOf(weight)]!, step: 16 };
    });
    return (batch) => {
      const table = this.tableFor(summed, kernel.mostOf(counts, batch.size));
      kernel.sampleSums(table, high, low, batch.firstTrial / BLOCK, counts, sums, batch.size);
      program.run(batch);
      for (const { total, weights, step } of targets) kernel.addWeighted(total, sums, weights, step, batch.size);
    };
  }

  private tableFor({ value, shape }: Summed, most: number): Address {
    if (most >= (this.tables.get(shape)?.reach ?? 0)) {
      // Some room is left, so that the next year or block seldom needs it made again.
      const { cells, reach } = SumTable.of(value, shape)!.upTo(1.25 * most);
      this.tables.set(shape, { address: this.workspace.put(cells), reach });
    }
    return this.tables.get(shape)!.address;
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
