// Variants, sweep points and edits ask for the same slow things again and again.

/** The last few values that were worked out. A key is anything that JSON can hold. */
export class LruCache<T> {
  private readonly values = new Map<string, T>();

  constructor(private readonly room: number) {}

  get(key: unknown[], compute: () => T): T {
    const name = JSON.stringify(key);
    const value = this.values.has(name) ? this.values.get(name)! : compute();
    this.values.delete(name);
    this.values.set(name, value);
    if (this.values.size > this.room) this.values.delete(this.values.keys().next().value!);
    return value;
  }
}

const identities = new WeakMap<object, number>();
let last = 0;

/** Stands in a key for something too large to spell out. */
export function identityOf(thing: object): number {
  if (!identities.has(thing)) identities.set(thing, ++last);
  return identities.get(thing)!;
}

/** `compute`, remembered for as long as its argument lives. */
export function oncePer<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}
