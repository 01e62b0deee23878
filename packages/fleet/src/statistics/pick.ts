type Numbers = Float64Array | Int32Array | Uint8Array;

/** Some of the values, in an array of the same kind. A typed array's own `from` is far slower. */
export function pick<T extends Numbers>(values: T, rows: ArrayLike<number>): T {
  const picked = new (values.constructor as new (length: number) => T)(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]!]!;
  return picked;
}
