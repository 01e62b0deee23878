// The columns that explain a study's response, and the numbers that stand for them.
import { average, deviation, extentOf, groupBy, pick, plural, range } from "@owt/core";
import { dataName, type Variable } from "@owt/formats";
import type { Design } from "../statistics/design.ts";
import { namedColumns, type Sample } from "./sample.ts";

const MOST_LEVELS = 100;
/** A column of numbers makes groups only where it has this few values. */
const MOST_NUMBER_LEVELS = 12;
const MOST_TERMS = 150;

/** Over the rows of the sample. A category's values are indexes into its levels, each of which occurs. */
export interface Factor {
  name: string;
  values: Float64Array;
  levels?: string[];
}

/** Treats a column's numbers as labels, where it holds numbers. */
export function asCategory(variable: Variable): Variable & { kind: "category" } {
  if (variable.kind === "category") return variable;
  const numbers = [...new Set(variable.values)].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  const codes = new Map(numbers.map((value, code) => [value, code]));
  return {
    kind: "category",
    levels: numbers.map(String),
    codes: new Int32Array(variable.values.map((value) => codes.get(value) ?? -1)),
  };
}

/** A column over the sample's rows, keeping only the levels that they have. */
export function factorOf(sample: Sample, property: string, written: string, category = false): Factor {
  const [name, variable] = [dataName(written), sample.column(property, written)];
  if (variable.kind === "number" && !category) return { name, values: pick(variable.values, sample.rows) };
  const { levels, codes } = asCategory(variable);
  const own = pick(codes, sample.rows);
  const renumbered = new Float64Array(levels.length);
  for (let i = 0; i < own.length; i++) renumbered[own[i]!] = 1;
  const present = range(levels.length).filter((code) => renumbered[code]);
  present.forEach((code, i) => (renumbered[code] = i));
  return { name, levels: present.map((code) => dataName(levels[code]!)), values: pick(renumbered, own) };
}

/** With `grouping`, every factor is a category. */
export function readFactors(sample: Sample, { needed = false, grouping = false } = {}): Factor[] {
  const { factors: names = [], categories = [], method } = sample.study;
  if (needed && names.length === 0)
    sample.fail(
      "method",
      `\`${method}\` needs \`factors\`.`,
      'Add `factors = ["…", "…"]`, naming the columns that may explain the failures.',
      "missing-property",
    );
  const stray = categories.find((name) => !names.map(dataName).includes(dataName(name)));
  if (stray !== undefined)
    sample.fail(
      "categories",
      `"${stray}" is not among the \`factors\`.`,
      "Add it there, or take it out here.",
      "inconsistent",
    );
  const taken = new Map(
    namedColumns(sample.study)
      .filter(([property]) => !["factors", "cluster"].includes(property))
      .map(([property, name]) => [sample.header(property, name), `the study's \`${property}\``]),
  );
  const factors = names.map((name) => {
    const header = sample.header("factors", name);
    if (taken.has(header))
      sample.fail("factors", `"${name}" is ${taken.get(header)} already.`, "Take it out of `factors`.", "inconsistent");
    taken.set(header, "a factor");
    const factor = factorOf(sample, "factors", name, grouping || categories.map(dataName).includes(dataName(name)));
    const { values, levels } = factor;
    if (values.every((value) => value === values[0]))
      sample.fail(
        "factors",
        `"${name}" is ${levels?.[0] ?? values[0]} in all ${plural(values.length, "row")} used, so it explains nothing.`,
        "Take it out of `factors`.",
      );
    const most = grouping && sample.column("factors", name).kind === "number" ? MOST_NUMBER_LEVELS : MOST_LEVELS;
    if (levels && levels.length > most)
      sample.fail(
        "factors",
        `"${name}" has ${levels.length} different values, too many to ${grouping ? "make a group" : "learn an effect"} of each.`,
        grouping
          ? "Sort them into a few classes, or use `cox`, which takes a number as it is."
          : "Sort them into a few classes. If it names the turbine, make it the `cluster`.",
        "too-large",
      );
    warnOfStrayLevel(sample, factor);
    return factor;
  });
  const terms = factors.reduce((sum, { levels }) => sum + (levels?.length ?? 1), 0);
  if (terms > MOST_TERMS)
    sample.fail(
      "factors",
      `The factors make ${terms} terms, and the limit is ${MOST_TERMS}.`,
      "Use fewer factors, or fewer levels.",
      "too-large",
    );
  return factors;
}

/** In a table whose levels are otherwise well filled, a level of a row or two is most often a misspelling. */
function warnOfStrayLevel(sample: Sample, { name, levels, values }: Factor): void {
  if (!levels || values.length < 10 * levels.length) return;
  const sizes = levels.map(() => 0);
  for (let i = 0; i < values.length; i++) sizes[values[i]!]!++;
  const level = sizes.findIndex((size) => size < 3);
  if (level >= 0)
    sample.warn(
      "factors",
      `"${name}=${levels[level]}" has only ${plural(sizes[level]!, "row")}${level === 0 ? ", and comes first among the levels" : ""}.`,
      "Check its spelling, or merge it with another level.",
      "sparse-data",
      sample.rows[values.indexOf(level)],
    );
}

/** Each row's cluster, numbered from 0. */
export function readClusters(sample: Sample): Int32Array | undefined {
  const { cluster } = sample.study;
  return cluster === undefined ? undefined : new Int32Array(factorOf(sample, "cluster", cluster, true).values);
}

export const factorsAt = (factors: Factor[], rows: readonly number[]): Factor[] =>
  factors.map((factor) => ({ ...factor, values: pick(factor.values, rows) }));

export const valuesAt = (factors: Factor[], row: number): number[] => factors.map(({ values }) => values[row]!);

/** Such as `design=direct,wind=7`. */
export const describe = (factors: Omit<Factor, "values">[], values: number[]): string =>
  factors.map(({ name, levels }, f) => `${name}=${levels?.[values[f]!] ?? values[f]}`).join();

/** The rows of each combination of levels, in sorted order. */
export function groupsOf(factors: Factor[]): { name: string; rows: number[] }[] {
  const groups = [...groupBy(factors[0]?.values.keys() ?? [], (row) => valuesAt(factors, row).join()).values()];
  groups.sort(([a], [b]) => factors.reduce((order, { values }) => order || values[a!]! - values[b!]!, 0));
  return groups.map((rows) => ({ name: describe(factors, valuesAt(factors, rows[0]!)), rows }));
}

/** One column of a design: a level's indicator, or a number less `centre`, over `spread`. */
export interface Input {
  name: string;
  factor: number;
  level?: number;
  centre: number;
  spread: number;
}

/** For a regression: no column for the first level, and numbers over their range. */
export function regressionInputs(factors: Factor[]): Input[] {
  return factors.flatMap(({ name, values, levels }, factor): Input[] => {
    if (levels) return levelInputs(name, factor, levels).slice(1);
    const { low, high } = extentOf(values);
    return [{ name, factor, centre: average(values), spread: high - low || 1 }];
  });
}

/** For distances and networks: numbers first, over their standard deviation, and then a column for every level. */
export function standardInputs(factors: Factor[]): Input[] {
  const numbers = factors.flatMap(({ name, values, levels }, factor) =>
    levels ? [] : [{ name, factor, centre: average(values), spread: deviation(values) || 1 }],
  );
  return [...numbers, ...factors.flatMap(({ name, levels }, factor) => levelInputs(name, factor, levels ?? []))];
}

const levelInputs = (name: string, factor: number, levels: string[]): Input[] =>
  levels.map((label, level) => ({ name: `${name}=${label}`, factor, level, centre: 0, spread: 1 }));

const inputValue = ({ level, centre, spread }: Input, value: number) =>
  level === undefined ? (value - centre) / spread : Number(value === level);

/** Turns the values of one row's factors into its inputs. */
export const encode = (inputs: Input[], values: number[]): Float64Array =>
  Float64Array.from(inputs, (input) => inputValue(input, values[input.factor]!));

/** Turns the factors of all the rows into a matrix of inputs. */
export function designOf(inputs: Input[], factors: Factor[], rows: number): Design {
  const width = inputs.length;
  const x = new Float64Array(rows * width);
  inputs.forEach((input, j) => {
    const { values } = factors[input.factor]!;
    for (let i = 0; i < rows; i++) x[i * width + j] = inputValue(input, values[i]!);
  });
  return { rows, width, x };
}
