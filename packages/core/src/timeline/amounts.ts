// What each failure of a mode takes, drawn for the kernel as assembly/timeline/amounts.ts reads it.
import { BLOCK, type Address, type Workspace } from "@owt/kernel-wasm";
import { distinct, range } from "../common/numbers.ts";
import { allTrials, Compiler, type Program } from "../uncertainty/program.ts";
import { inYear, isFixed, type Random, type Uncertain } from "../uncertainty/uncertain.ts";

export interface Amounts {
  delayHours: Uncertain;
  workHours: Uncertain;
  /** It may change by year. */
  money: Uncertain;
}

export class AmountDraws {
  /** Of the failures that were last drawn. It lasts until another program of the same compiler runs. */
  readonly table: Address;
  private readonly program: Program;
  private readonly zeros: Address;
  private readonly list: Address;

  constructor(workspace: Workspace, compiler: Compiler, { delayHours, workHours, money }: Amounts, years: number) {
    const rows = [delayHours, workHours, ...range(years).map((year) => inYear(money, year))];
    const random = distinct(rows).filter((row): row is Random => !isFixed(row));
    this.program = compiler.compile(random);
    this.table = workspace.putInts(
      rows.flatMap((row) =>
        isFixed(row) ? [workspace.putFloats([row]), 0] : [this.program.outputs[random.indexOf(row)]!, 1],
      ),
    );
    this.zeros = workspace.allocate(BLOCK * 4);
    this.list = allTrials(workspace);
  }

  /** `size` is a block at most. */
  draw(trial: number, first: number, size: number): void {
    this.program.run({ firstTrial: trial, trials: this.zeros, size, ordinal: 0, failures: { first, list: this.list } });
  }
}
