// Turns uncertain values into kernel calls over a list of trials.
import { BINARY, BLOCK, UNARY, VARIATES, type Address, type Workspace } from "@owt/kernel-wasm";
import { measureFlows } from "./flows.ts";
import { streamKey } from "./streams.ts";
import { isFixed, operandsOf, type Random, type Uncertain } from "./uncertain.ts";

export interface Batch {
  /** The first trial of the block. */
  firstTrial: number;
  /** A list of `size` trials, counted from `firstTrial`. */
  trials: Address;
  size: number;
  /** Which of each trial's failures the per-failure draws are for. */
  ordinal: number;
  /** Makes the batch some failures of `firstTrial` alone, which `trials` then repeats. `list` counts up from 0. */
  failures?: { first: number; list: Address };
}

export interface Program {
  /** Where `run` leaves each value, until any program of the same compiler runs. */
  outputs: Address[];
  run(batch: Batch): void;
}

type Step = (batch: Batch) => void;

/** The kernel's arithmetic takes this many trials at a time. */
const TRIALS_PER_STEP = 8;

export class Compiler {
  /** Shared by all programs, so that the work stays in the processor's cache. */
  private readonly registers: Address[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly seed: string,
    private readonly tallies: Readonly<Record<string, Address>> = {},
  ) {}

  compile(roots: readonly Random[]): Program {
    const readers = countReaders(roots);
    const addresses = new Map<Random, Address>();
    const steps: Step[] = [];
    const free: Address[] = [];
    let taken = 0;
    const emit = (node: Uncertain): Address => {
      if (isFixed(node)) return this.workspace.putFloats(new Float64Array(TRIALS_PER_STEP).fill(node));
      if (node.kind === "tally") return this.tallies[node.name]!;
      if (addresses.has(node)) return addresses.get(node)!;
      const inputs = operandsOf(node).map(emit);
      for (const operand of operandsOf(node)) {
        if (isFixed(operand) || operand.kind === "tally") continue;
        readers.set(operand, readers.get(operand)! - 1);
        if (readers.get(operand) === 0) free.push(addresses.get(operand)!);
      }
      const out = free.pop() ?? (this.registers[taken++] ??= this.workspace.allocate(BLOCK * 8));
      addresses.set(node, out);
      steps.push(this.step(node, out, inputs));
      return out;
    };
    return {
      outputs: roots.map(emit),
      run(batch) {
        for (const step of steps) step(batch);
      },
    };
  }

  private step(node: Exclude<Random, { kind: "tally" }>, out: Address, inputs: Address[]): Step {
    const { workspace } = this;
    const { kernel } = workspace;
    const [a = 0, b = 0] = inputs;
    switch (node.kind) {
      case "yearly":
        throw new Error("A value that changes by year was sampled without choosing a year");
      case "sampled":
        return ({ firstTrial, size }) =>
          workspace.floats(out, size).set(node.values.subarray(firstTrial, firstTrial + size));
      case "flows": {
        const numbers = new Float64Array(inputs.length);
        const strides = node.operands.map((operand) => (isFixed(operand) ? 0 : 1));
        return ({ size }) => {
          const memory = workspace.allFloats;
          for (let trial = 0; trial < size; trial++) {
            for (let i = 0; i < inputs.length; i++) numbers[i] = memory[inputs[i]! / 8 + strides[i]! * trial]!;
            memory[out / 8 + trial] = measureFlows(node.measure, numbers, node.lastYear);
          }
        };
      }
      case "draw": {
        const [high, low] = streamKey(this.seed, `draw ${node.stream}`);
        const [variate, each] = [VARIATES[node.variate], node.each === "failure" ? 1 : 0];
        return ({ firstTrial, trials, size, ordinal, failures }) =>
          each && failures
            ? kernel.draw(variate, node.a, node.b, high, low, firstTrial, failures.first, failures.list, out, size)
            : kernel.draw(variate, node.a, node.b, high, low, each * ordinal, firstTrial, trials, out, size);
      }
      case "binary": {
        const [operator, aStep, bStep] = [
          BINARY[node.operator],
          isFixed(node.left) ? 0 : 8 * TRIALS_PER_STEP,
          isFixed(node.right) ? 0 : 8 * TRIALS_PER_STEP,
        ];
        return ({ size }) => kernel.binary(operator, out, a, aStep, b, bStep, size);
      }
      case "unary": {
        const operator = UNARY[node.operator];
        return ({ size }) => kernel.unary(operator, out, a, size);
      }
      case "lookup": {
        const values = this.workspace.putFloats(node.values);
        return ({ size }) => kernel.lookup(out, a, node.start, node.step, values, node.values.length, size);
      }
    }
  }
}

/** How often each node is read. The roots have a reader that never comes, so their registers are kept. */
function countReaders(roots: readonly Random[]): Map<Random, number> {
  const readers = new Map<Random, number>();
  const visit = (node: Uncertain) => {
    if (isFixed(node)) return;
    readers.set(node, (readers.get(node) ?? 0) + 1);
    if (readers.get(node) === 1) operandsOf(node).forEach(visit);
  };
  roots.forEach(visit);
  return readers;
}

/** The list 0, 1, 2 … of a whole block. */
export function allTrials(workspace: Workspace): Address {
  const trials = workspace.allocate(BLOCK * 4);
  workspace.kernel.listTrials(trials, BLOCK);
  return trials;
}
