import alea from "seedrandom/lib/alea.js";

/** A generator for draws made outside the kernel. */
export function generatorFor(seed: string, stream: string): () => number {
  return alea(JSON.stringify([seed, stream]));
}

type Key = [high: number, low: number];

/** Each job asks again for the key of every mode in every year, and hashing a name is slow. */
const keys = new Map<string, Key>();
const MOST_KEYS = 100_000;

/** The 64-bit key of a kernel stream. It depends on nothing but the seed and the stream's name. */
export function streamKey(seed: string, stream: string): Key {
  const name = JSON.stringify([seed, stream]);
  if (keys.size > MOST_KEYS) keys.clear();
  if (!keys.has(name)) {
    const next = generatorFor(seed, stream);
    keys.set(name, [(next() * 2 ** 32) | 0, (next() * 2 ** 32) | 0]);
  }
  return keys.get(name)!;
}
