import betaincinv from "@stdlib/math-base-special-betaincinv";

/** The value that Student's t passes with this chance, which is under a half. */
export const studentAbove = (chance: number, freedom: number): number =>
  Math.sqrt(freedom * (1 / betaincinv(2 * chance, freedom / 2, 1 / 2) - 1));
