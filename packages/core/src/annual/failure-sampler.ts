// Drives the kernel through a block of trials: how many failures each has, and their hours and money.
import { BLOCK, countTableBytes, type Address, type Workspace } from "@owt/kernel-wasm";
import { Compiler, type Batch } from "../uncertainty/program.ts";
import { streamKey } from "../uncertainty/streams.ts";
import { isFixed, variesByFailure, type Random } from "../uncertainty/uncertain.ts";
import type { Source } from "./plan.ts";

type Step = (batch: Batch) => void;

/** The kernel adds this many sources to the totals at once. */
const GROUP = 4;
const STRIDE = BLOCK * 4 + 64;
const AMOUNTS = ["hours", "money"] as const;

export class FailureSampler {
  readonly tallies: Record<"failures" | "hours" | "money", Address>;
  private readonly steps: Step[] = [];
  private readonly compiler: Compiler;
  private readonly survivors: Address;

  constructor(
    private readonly workspace: Workspace,
    private readonly seed: string,
    sources: Source[],
  ) {
    const vector = () => workspace.allocate(BLOCK * 8);
    const { failures, hours, money } = (this.tallies = { failures: vector(), hours: vector(), money: vector() });
    this.compiler = new Compiler(workspace, seed);
    this.survivors = workspace.allocate(BLOCK * 4);
    const counts = workspace.allocate(GROUP * STRIDE);
    for (let first = 0; first < sources.length; first += GROUP) {
      const group = sources.slice(first, first + GROUP);
      group.forEach((source, i) =>
        this.steps.push(this.count(source, counts + i * STRIDE), ...this.drawAmounts(source, counts + i * STRIDE)),
      );
      if (group.length < GROUP) {
        this.steps.push(() =>
          workspace.ints(counts + group.length * STRIDE, ((GROUP - group.length) * STRIDE) / 4).fill(0),
        );
      }
      const fixed = group.flatMap((source) => AMOUNTS.map((amount) => (isFixed(source[amount]) ? source[amount] : 0)));
      const weights = workspace.putFloats([...fixed, ...Array<number>(2 * GROUP - fixed.length).fill(0)]);
      this.steps.push(({ size }) => workspace.kernel.addCounts(counts, STRIDE, weights, failures, hours, money, size));
    }
  }

  /** `batch` lists the first trials of one block. */
  sample(batch: Batch): void {
    for (const address of Object.values(this.tallies)) this.workspace.floats(address, BLOCK).fill(0);
    for (const step of this.steps) step(batch);
  }

  private count({ stream, mean, chances }: Source, counts: Address): Step {
    const { kernel } = this.workspace;
    const [high, low] = streamKey(this.seed, `count ${stream}`);
    if (isFixed(mean)) {
      const table = this.workspace.allocate(countTableBytes(mean));
      kernel.countTable(table, mean, chances);
      return ({ firstTrial, size }) => kernel.sampleCounts(table, high, low, firstTrial / BLOCK, counts, size);
    }
    const means = this.compiler.compile([mean]);
    return (batch) => {
      means.run(batch);
      kernel.sampleVaryingCounts(means.outputs[0]!, chances, high, low, batch.firstTrial / BLOCK, counts, batch.size);
    };
  }

  private drawAmounts(source: Source, counts: Address): Step[] {
    const { kernel } = this.workspace;
    const compile = (byFailure: boolean) => {
      const amounts = AMOUNTS.filter(
        (amount) => !isFixed(source[amount]) && variesByFailure(source[amount]) === byFailure,
      );
      const program = this.compiler.compile(amounts.map((amount) => source[amount] as Random));
      return { program, targets: amounts.map((amount, i) => [this.tallies[amount], program.outputs[i]!] as const) };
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
