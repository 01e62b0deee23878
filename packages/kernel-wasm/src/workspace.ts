import binary from "#binary";
import type { Address, Exports } from "./exports.ts";

const PAGE = 65_536;

let kernel: Exports | undefined;
let top = 0;

/** The kernel, and memory in it that lasts until `withKernel` returns. */
export class Workspace {
  constructor(readonly kernel: Exports) {}

  /** Zeroed, and padded so that a vector loop may run a little past the end. */
  allocate(bytes: number): Address {
    const address = top;
    top += Math.ceil(bytes / 64) * 64 + 64;
    const lacking = top - this.kernel.memory.buffer.byteLength;
    if (lacking > 0) this.kernel.memory.grow(Math.ceil(lacking / PAGE));
    new Uint8Array(this.kernel.memory.buffer, address, top - address).fill(0);
    return address;
  }

  /** A view of the kernel's memory. The next `allocate` may empty it. */
  floats(address: Address, length: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address, length);
  }

  /** A view of the kernel's memory. The next `allocate` may empty it. */
  ints(address: Address, length: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, address, length);
  }

  put(values: Float64Array | Int16Array): Address {
    const address = this.allocate(values.byteLength);
    new Uint8Array(this.kernel.memory.buffer).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
      address,
    );
    return address;
  }

  putFloats(values: ArrayLike<number>): Address {
    const address = this.allocate(values.length * 8);
    this.floats(address, values.length).set(values);
    return address;
  }

  putInts(values: ArrayLike<number>): Address {
    const address = this.allocate(values.length * 4);
    this.ints(address, values.length).set(values);
    return address;
  }
}

/** Runs synchronous `work` with the kernel, and frees what it allocated. Calls may nest. */
export function withKernel<T>(work: (workspace: Workspace) => T): T {
  if (!kernel) {
    const module = new WebAssembly.Module(Buffer.from(binary, "base64"));
    kernel = new WebAssembly.Instance(module).exports as unknown as Exports;
    top = Math.ceil(kernel.heapBase() / 64) * 64;
  }
  const mark = top;
  try {
    return work(new Workspace(kernel));
  } finally {
    top = mark;
  }
}
