// What each failure of a mode takes, drawn for the kernel.
import { BLOCK, putRecords, SHAPES, type Address, type Fields, type Workspace } from "@owt/kernel-wasm";
import { distinct, keysOf, range } from "../common/numbers.ts";
import { allTrials, Compiler, type Program } from "../uncertainty/program.ts";
import { inYear, isFixed, type Random, type Uncertain } from "../uncertainty/uncertain.ts";

export interface Amounts {
  delayHours: Uncertain;
  workHours: Uncertain;
  /** It may change by year. */
  money: Uncertain;
  /** For a failure that gives notice: how much, and what it costs if that runs out. */
  noticeHours?: Uncertain;
  fullMoney?: Uncertain;
}

export class AmountDraws {
  /** Of the failures that were last drawn. It lasts until another program of the same compiler runs. */
  private readonly table: Address;
  private readonly columns: Record<keyof Fields<"Amounts">, Uncertain[]>;
  private readonly random: Random[];
  private readonly program: Program;
  private readonly zeros: Address;
  private readonly list: Address;

  constructor(
    private readonly workspace: Workspace,
    compiler: Compiler,
    { delayHours, workHours, money, noticeHours, fullMoney }: Amounts,
    private readonly years: number,
  ) {
    const byYear = (value: Uncertain) => range(years).map((year) => inYear(value, year));
    this.columns = {
      delay: [delayHours],
      work: [workHours],
      money: byYear(money),
      notice: noticeHours === undefined ? [] : [noticeHours],
      fullMoney: fullMoney === undefined ? [] : byYear(fullMoney),
    };
    this.random = distinct(Object.values(this.columns).flat()).filter((value): value is Random => !isFixed(value));
    this.program = compiler.compile(this.random);
    this.table = this.tableOf(this.program.outputs);
    this.zeros = workspace.allocate(BLOCK * 4);
    this.list = allTrials(workspace);
  }

  /** What the kernel needs to give `size` failures their amounts. Failures that are all alike share one record. */
  roomFor(size: number): Pick<Fields<"FailureDraw">, "amounts" | "damages" | "isFixed"> {
    const isAlike = this.random.length === 0;
    const damages = this.workspace.allocate((isAlike ? this.years : size) * SHAPES.Damage.bytes);
    return { amounts: this.table, damages, isFixed: isAlike };
  }

  /** `size` is a block at most. */
  draw(trial: number, first: number, size: number): void {
    this.program.run({ firstTrial: trial, trials: this.zeros, size, ordinal: 0, failures: { first, list: this.list } });
  }

  /** A table of a trial's first failures that other draws leave alone. */
  keep(trial: number, count: number): Address {
    const { workspace, program } = this;
    if (this.random.length === 0) return this.table;
    const lists = this.random.map(() => workspace.allocate(count * 8));
    for (let first = 0; first < count; first += BLOCK) {
      const size = Math.min(BLOCK, count - first);
      this.draw(trial, first, size);
      lists.forEach((list, i) => workspace.floats(list, count).set(workspace.floats(program.outputs[i]!, size), first));
    }
    return this.tableOf(lists);
  }

  private tableOf(lists: Address[]): Address {
    const { workspace, random, columns } = this;
    const columnOf = (value: Uncertain) =>
      isFixed(value)
        ? { values: workspace.putFloats([value]), step: 0 }
        : { values: lists[random.indexOf(value)]!, step: 1 };
    const entries = keysOf(columns).map((name) => [name, putRecords(workspace, "Column", columns[name].map(columnOf))]);
    return putRecords(workspace, "Amounts", [Object.fromEntries(entries)]);
  }
}
