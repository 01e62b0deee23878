import binary from "#binary";
import type { Address, Exports } from "./exports.ts";
import type { TimelineExports } from "./timeline.ts";

type Kernel = Exports & TimelineExports;

const PAGE_BYTES = 65_536;
/** Every allocation starts on a cache line, and is followed by a spare one. */
const LINE_BYTES = 64;

let kernel: Kernel | undefined;
let top = 0;
let allFloats = new Float64Array();

/** The kernel, and memory in it that lasts until `withKernel` returns. */
export class Workspace {
  constructor(readonly kernel: Kernel) {}

  /** Zeroed, and padded so that a vector loop may run a little past the end. */
  allocate(bytes: number): Address {
    const address = this.reserve(bytes);
    new Uint8Array(this.kernel.memory.buffer, address, top - address).fill(0);
    return address;
  }

  private reserve(bytes: number): Address {
    const address = top;
    top += Math.ceil(bytes / LINE_BYTES) * LINE_BYTES + LINE_BYTES;
    const lacking = top - this.kernel.memory.buffer.byteLength;
    if (lacking > 0) this.kernel.memory.grow(Math.ceil(lacking / PAGE_BYTES));
    return address;
  }

  /** The whole memory, by an eighth of each address. In a loop it is far cheaper than a new view. `allocate` may empty it. */
  get allFloats(): Float64Array {
    if (allFloats.length === 0) allFloats = new Float64Array(this.kernel.memory.buffer);
    return allFloats;
  }

  /** A view of the kernel's memory. The next `allocate` may empty it. */
  floats(address: Address, length: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address, length);
  }

  /** A view of the kernel's memory. The next `allocate` may empty it. */
  ints(address: Address, length: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, address, length);
  }

  put(values: Float64Array | Float32Array | Int16Array): Address {
    const address = this.reserve(values.byteLength);
    const bytes = new Uint8Array(this.kernel.memory.buffer, address, top - address);
    bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    bytes.fill(0, values.byteLength);
    return address;
  }

  putFloats(values: ArrayLike<number>): Address {
    const address = this.allocate(values.length * Float64Array.BYTES_PER_ELEMENT);
    this.floats(address, values.length).set(values);
    return address;
  }

  putInts(values: ArrayLike<number>): Address {
    const address = this.allocate(values.length * Int32Array.BYTES_PER_ELEMENT);
    this.ints(address, values.length).set(values);
    return address;
  }
}

/** Runs synchronous `work` with the kernel, and frees what it allocated. Calls may nest. */
export function withKernel<T>(work: (workspace: Workspace) => T): T {
  if (!kernel) {
    const module = new WebAssembly.Module(Buffer.from(binary, "base64"));
    kernel = new WebAssembly.Instance(module).exports as unknown as Kernel;
    top = Math.ceil(kernel.heapBase() / LINE_BYTES) * LINE_BYTES;
  }
  const mark = top;
  try {
    return work(new Workspace(kernel));
  } finally {
    top = mark;
  }
}
