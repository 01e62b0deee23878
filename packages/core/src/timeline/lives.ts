// Modes with a life. The kernel draws each life as the part is fitted, but what a failure takes is drawn beforehand.
import { NONE, type Address, type Fields, type Workspace } from "@owt/kernel-wasm";
import type { Failure } from "../reliability/failures.ts";
import { assetsOf } from "../reliability/strings.ts";
import type { Life, Scenario, Task } from "../scenario/scenario.ts";
import { streamKey } from "../uncertainty/streams.ts";
import type { Uncertain } from "../uncertainty/uncertain.ts";
import { AmountDraws } from "./amounts.ts";

/** Modes and tasks are given by their numbers in the plan. */
export interface PlannedLife extends Life {
  mode: number;
  /** Absent where a failure that is detected costs neither time nor money. */
  detected?: number;
  detectedShare: Uncertain;
  task?: number;
  startAgeYears: number;
  /** How many such parts the farm has. */
  units: number;
}

/** `failures` and `tasks` are in the plan's order. */
export function plannedLives({ site }: Scenario, failures: Failure[], tasks: Task[]): PlannedLife[] {
  const found = (index: number) => (index < 0 ? undefined : index);
  return failures.flatMap(({ mode, detected }, index) =>
    mode.life && !detected
      ? {
          ...mode.life,
          mode: index,
          detected: found(failures.findIndex((other) => other.mode === mode && other.detected)),
          detectedShare: mode.detected?.share ?? 0,
          task: found(tasks.findIndex(({ renews }) => renews === mode.id)),
          startAgeYears: site.ageYears,
          units: assetsOf(site, mode),
        }
      : [],
  );
}

export class LifeDraws {
  /** For how many failures of each part the amounts are drawn. It changes no result. */
  private rounds = 8;
  private readonly key: [high: number, low: number];
  private readonly table: Address;

  /** `amounts` are those of every mode. */
  constructor(
    private readonly workspace: Workspace,
    seed: string,
    stream: string,
    private readonly life: PlannedLife,
    private readonly amounts: AmountDraws[],
  ) {
    this.key = streamKey(seed, `lives ${stream}`);
    this.table = workspace.putFloats(life.table);
  }

  drawMore(): void {
    this.rounds *= 2;
  }

  /** `order` has the numbers of the jobs, in the kernel's order. */
  record(trial: number, valueOf: (value: Uncertain) => number, order: number[]): Fields<"LifePlan"> {
    const { life, rounds, amounts } = this;
    const amountsOf = (mode?: number) => (mode === undefined ? 0 : amounts[mode]!.keep(trial, rounds * life.units));
    return {
      modeIndex: order.indexOf(life.mode),
      detectedIndex: life.detected === undefined ? NONE : order.indexOf(life.detected),
      taskIndex: life.task === undefined ? NONE : order.indexOf(amounts.length + life.task),
      detectedShare: valueOf(life.detectedShare),
      table: this.table,
      scale: valueOf(life.scale),
      startAgeYears: life.startAgeYears,
      keyHigh: this.key[0],
      keyLow: this.key[1],
      trial,
      rounds,
      amounts: amountsOf(life.mode),
      detectedAmounts: amountsOf(life.detected),
    };
  }
}
