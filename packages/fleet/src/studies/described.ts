// The turbines that a study predicts for.
import { dataName, quoteAll } from "@owt/formats";
import { average, range, rounded } from "@owt/core";
import { describe, extentOf, type Factor } from "./factors.ts";
import type { Sample } from "./sample.ts";
import type { DescribedTurbine } from "./study.ts";

export interface Described {
  name: string;
  description: string;
  /** In the order of the factors; NaN for one that is not needed and not given. */
  values: number[];
}

/** The turbines to predict for. `needed` are the factors that the model still has. */
export function describedTurbines(sample: Sample, factors: Factor[], needed = range(factors.length)): Described[] {
  return (sample.study.predict ?? []).map((turbine) => {
    const given = new Map([...turbine.values.keys()].map((key) => [keyOf(key), key]));
    const stray = [...given].find(([key]) => !factors.some(({ name }) => keyOf(name) === key))?.[1];
    if (stray !== undefined)
      sample.fail(
        `${turbine.path}.${stray}`,
        `\`${stray}\` is not a factor of this study.`,
        factors.length > 0 ? `The factors are ${quoteAll(factors.map(({ name }) => name))}.` : "Add it to `factors`.",
        "inconsistent",
      );
    const values = factors.map((factor, f) => {
      const key = given.get(keyOf(factor.name));
      if (key !== undefined) return valueOf(sample, factor, turbine, key);
      const example = factor.levels ? `"${factor.levels[0]}"` : rounded(average(factor.values));
      return needed.includes(f)
        ? sample.fail(
            turbine.path,
            `The turbine's "${factor.name}" is not given.`,
            `Add it, as in \`${factor.name.replace(/[^\p{L}\p{N}]+/gu, "_").replace(/_$/, "")} = ${example}\`.`,
            "missing-property",
          )
        : NaN;
    });
    return {
      name: turbine.name,
      values,
      description: describe(
        needed.map((f) => factors[f]!),
        needed.map((f) => values[f]!),
      ),
    };
  });
}

/** A header may hold marks that a name in the language cannot. */
const keyOf = (name: string) => dataName(name).replace(/[^\p{L}\p{N}]/gu, "");

function valueOf(sample: Sample, { name, levels, values }: Factor, turbine: DescribedTurbine, key: string): number {
  const [value, path] = [turbine.values.get(key)!, `${turbine.path}.${key}`];
  if (levels) {
    const level = levels.indexOf(dataName(String(value)));
    return level >= 0
      ? level
      : sample.fail(
          path,
          `The model knows no "${name}" of "${value}".`,
          `Choose from ${quoteAll(levels)}.`,
          "out-of-range",
        );
  }
  if (typeof value !== "number")
    sample.fail(path, `"${name}" is a column of numbers.`, "Give a bare number, in the column's unit.", "inconsistent");
  const [low, high] = extentOf(values);
  if (value < low || value > high)
    sample.warn(
      path,
      `"${name}" runs from ${rounded(low)} to ${rounded(high)} in the data, so a prediction at ${value} is a guess.`,
      "Check the unit, or treat the figure with care.",
      "implausible",
    );
  return value;
}
