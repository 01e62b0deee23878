// Grambsch and Therneau's (1994) score test of whether the coefficients of a Cox model drift with time.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { average, dot, range } from "@owt/core";
import type { Cox } from "./cox.ts";
import { firstSingular } from "./design.ts";
import { productLimit } from "./kaplan-meier.ts";
import type { Lifetimes } from "./lifetimes.ts";
import { chiSquareTest, type ChiSquare } from "./significance.ts";

/**
 * Makes the test of any set of terms. Time is measured by the share that has failed, as Kaplan and Meier estimate it.
 * A set has no test where the failures come at too few times to show a drift.
 */
export function driftTest(cox: Cox, b: number[], lifetimes: Lifetimes): (terms: number[]) => ChiSquare | undefined {
  const { survival } = productLimit(lifetimes);
  const failed = survival.map((_, k) => 1 - (survival[k - 1] ?? 1));
  // Centring changes nothing but the rounding.
  const centre = average(failed);
  const [plain, linear, square] = [0, 1, 2].map((power) =>
    cox.weightedByTime(
      b,
      failed.map((share) => (share - centre) ** power),
    ),
  );
  const size = b.length;
  const information = Matrix.zeros(2 * size, 2 * size)
    .setSubMatrix(plain!.information, 0, 0)
    .setSubMatrix(linear!.information, 0, size)
    .setSubMatrix(linear!.information, size, 0)
    .setSubMatrix(square!.information, size, size);
  return (terms) => {
    const chosen = [...range(size), ...terms.map((j) => size + j)];
    const block = information.selection(chosen, chosen);
    if (firstSingular(block) >= 0) return undefined;
    const score = [...b.map(() => 0), ...terms.map((j) => linear!.gradient[j]!)];
    const solved = new CholeskyDecomposition(block).solve(Matrix.columnVector(score));
    return chiSquareTest(dot(score, solved.to1DArray()), terms.length);
  };
}
