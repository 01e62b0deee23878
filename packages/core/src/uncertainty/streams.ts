import alea from "seedrandom/lib/alea.js";

/** A generator for draws made outside the kernel. */
export function generatorFor(seed: string, stream: string): () => number {
  return alea(JSON.stringify([seed, stream]));
}

/** The 64-bit key of a kernel stream. It depends on nothing but the seed and the stream's name. */
export function streamKey(seed: string, stream: string): [high: number, low: number] {
  const next = generatorFor(seed, stream);
  return [(next() * 2 ** 32) | 0, (next() * 2 ** 32) | 0];
}
