// Drives the kernel through the lives of one mode's parts, in a block of trials.
import { BLOCK, PART_EVENTS, type Address, type Workspace } from "@owt/kernel-wasm";
import { yearsOf } from "../common/calendar.ts";
import type { Service } from "../reliability/renewal.ts";
import type { Life } from "../scenario/scenario.ts";
import { type Batch, Compiler } from "../uncertainty/program.ts";
import { streamKey } from "../uncertainty/streams.ts";
import { isFixed, type Uncertain } from "../uncertainty/uncertain.ts";

/** Like parts that wear out, one for each turbine or shared asset. */
export interface Parts extends Service {
  stream: string;
  count: number;
  life: Life;
  /** The share of their failures that monitoring catches. */
  detected: Uncertain;
}

/** One of the counts that following some parts gives. The year counts from 0. */
export interface PartEvents {
  parts: Parts;
  event: keyof typeof PART_EVENTS;
  year: number;
}

const EVENTS = Object.keys(PART_EVENTS).length;

export class PartFollower {
  private readonly table: Address;
  private readonly counts: Address;
  private readonly years: number;
  private readonly key: [high: number, low: number];
  private readonly scales: (batch: Batch) => Address;
  private readonly detected: (batch: Batch) => Address;

  constructor(
    private readonly workspace: Workspace,
    seed: string,
    private readonly parts: Parts,
  ) {
    this.table = workspace.put(parts.life.table);
    this.years = yearsOf({ from: 0, to: parts.horizon }).length;
    this.counts = workspace.allocate(this.years * EVENTS * BLOCK * 4);
    this.key = streamKey(seed, `lives ${parts.stream}`);
    this.scales = perTrial(workspace, seed, parts.life.scale);
    this.detected = perTrial(workspace, seed, parts.detected);
  }

  follow(batch: Batch): void {
    const { workspace, table, counts, key } = this;
    const { count, startAge, renewalAge, horizon } = this.parts;
    workspace.ints(counts, this.years * EVENTS * batch.size).fill(0);
    const parts = [table, this.scales(batch), this.detected(batch), count] as const;
    workspace.kernel.followParts(...parts, startAge, renewalAge, horizon, ...key, batch.firstTrial, counts, batch.size);
  }

  /** Copies one count of each trial in the batch that was last followed. */
  copy({ event, year }: PartEvents, to: Address, { size }: Batch): void {
    const from = this.counts + (year * EVENTS + PART_EVENTS[event]) * size * 4;
    this.workspace.ints(to, size).set(this.workspace.ints(from, size));
  }
}

/** Gives the address of the value in each trial of a batch. */
function perTrial(workspace: Workspace, seed: string, value: Uncertain): (batch: Batch) => Address {
  if (isFixed(value)) {
    const address = workspace.putFloats(new Float64Array(BLOCK).fill(value));
    return () => address;
  }
  const program = new Compiler(workspace, seed).compile([value]);
  return (batch) => {
    program.run(batch);
    return program.outputs[0]!;
  };
}
