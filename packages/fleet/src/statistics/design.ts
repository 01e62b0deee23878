import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { range } from "@owt/core";

/** A matrix of inputs, stored row after row. */
export interface Design {
  rows: number;
  width: number;
  x: Float64Array;
}

/** A pivot or a singular value under this share of its matrix's scale is zero, but for rounding. */
export const SINGULAR = 1e-10;
/** A column whose weight in a linear relation is under this plays no part in it. */
const LEAST_WEIGHT = 1e-4;

export const rowOf = ({ x, width }: Design, row: number): Float64Array => x.subarray(row * width, (row + 1) * width);

export function rowsOf(design: Design, rows: readonly number[]): Design {
  const x = new Float64Array(rows.length * design.width);
  rows.forEach((row, i) => x.set(rowOf(design, row), i * design.width));
  return { rows: rows.length, width: design.width, x };
}

/** The design with further columns on its right. */
export function widened({ rows, width, x }: Design, ...columns: ((row: number) => number)[]): Design {
  const wide = width + columns.length;
  const result = new Float64Array(rows * wide);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < width; j++) result[i * wide + j] = x[i * width + j]!;
    for (let j = width; j < wide; j++) result[i * wide + j] = columns[j - width]!(i);
  }
  return { rows, width: wide, x: result };
}

/** X b. */
export function linearPredictor({ rows, width, x }: Design, b: ArrayLike<number>): Float64Array {
  const eta = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < width; j++) sum += x[i * width + j]! * b[j]!;
    eta[i] = sum;
  }
  return eta;
}

/** X' w. */
export function weightedSum({ rows, width, x }: Design, weights: Float64Array): number[] {
  const sums = new Float64Array(width);
  for (let i = 0; i < rows; i++) for (let j = 0; j < width; j++) sums[j]! += weights[i]! * x[i * width + j]!;
  return [...sums];
}

/** X' W X. Zeros are passed over, since the columns of a category are mostly zero. */
export function crossProduct({ rows, width, x }: Design, weights?: Float64Array): Matrix {
  const sums = new Float64Array(width * width);
  for (let i = 0; i < rows; i++) {
    const at = i * width;
    for (let j = 0; j < width; j++) {
      const scaled = weights ? weights[i]! * x[at + j]! : x[at + j]!;
      if (scaled !== 0) for (let k = 0; k <= j; k++) sums[j * width + k]! += scaled * x[at + k]!;
    }
  }
  return new Matrix(range(width).map((j) => range(width).map((k) => sums[Math.max(j, k) * width + Math.min(j, k)]!)));
}

/** Each row times its own weight. */
export function scaledRows(design: Design, weights: Float64Array): Design {
  return { ...design, x: design.x.map((value, i) => value * weights[Math.floor(i / design.width)]!) };
}

/** The first column of a symmetric matrix that adds nothing to those before it, or -1. */
export function firstSingular(matrix: Matrix, tolerance = SINGULAR): number {
  const root = new CholeskyDecomposition(matrix).lowerTriangularMatrix;
  return range(matrix.rows).findIndex((j) => !(root.get(j, j) ** 2 > tolerance * Math.abs(matrix.get(j, j))));
}

/** The first column that follows from others and a constant, then those others. Empty if there is none. */
export function collinearColumns(design: Design): number[] {
  const order = [design.width, ...range(design.width)];
  const gram = crossProduct(widened(design, () => 1)).selection(order, order);
  const found = firstSingular(gram);
  if (found < 0) return [];
  const before = range(found);
  const weights = new CholeskyDecomposition(gram.selection(before, before)).solve(gram.selection(before, [found]));
  return [found, ...before.filter((j) => j > 0 && Math.abs(weights.get(j, 0)) > LEAST_WEIGHT)].map((j) => j - 1);
}

export function squaredDistance({ x, width }: Design, row: number, point: ArrayLike<number>): number {
  let sum = 0;
  for (let j = 0; j < width; j++) {
    const gap = x[row * width + j]! - point[j]!;
    sum += gap * gap;
  }
  return sum;
}
