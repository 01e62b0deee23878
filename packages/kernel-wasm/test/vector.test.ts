import { expect, test } from "vitest";
import { UNARY, withKernel } from "../src/index.ts";

// Oracle: the platform's own exponential.
test("the vector exponential is right to two units of the last place, and at its ends", () => {
  const values = [
    ...Array.from({ length: 20_001 }, (_, i) => (i - 10_000) * 0.069_917),
    1e-300,
    -800,
    709.7,
    800,
    -Infinity,
    Infinity,
    NaN,
    1,
  ];
  const found = withKernel((workspace) => {
    const address = workspace.putFloats(values);
    workspace.kernel.unary(UNARY.exp, address, address, values.length);
    return [...workspace.floats(address, values.length)];
  });
  expect(
    values.filter(
      (x, i) => !Object.is(found[i], Math.exp(x)) && !(Math.abs(found[i] / Math.exp(x) - 1) <= 2 * Number.EPSILON),
    ),
  ).toEqual([]);
});
