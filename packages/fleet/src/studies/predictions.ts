// The turbines that a study predicts for.
import { average, extentOf, range, rounded } from "@owt/core";
import { dataName, quoteAll, quoteNames } from "@owt/formats";
import { describe, type Factor } from "./factors.ts";
import type { Sample } from "./sample.ts";
import type { DescribedTurbine } from "./study.ts";

/** A turbine to predict for, in the terms of a study's factors. */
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
        factors.length > 0 ? `The factors are ${quoteNames(factors)}.` : "Add it to `factors`.",
        "inconsistent",
      );
    const values = factors.map((factor, f) => {
      const key = given.get(keyOf(factor.name));
      if (key !== undefined) return valueOf(sample, factor, turbine, key);
      if (!needed.includes(f)) return NaN;
      const property = factor.name.replace(/[^\p{L}\p{N}]+/gu, "_").replace(/_$/, "");
      const example = factor.levels ? `"${factor.levels[0]}"` : rounded(average(factor.values));
      const remedy = `Add it, as in \`${property} = ${example}\`.`;
      return sample.fail(turbine.path, `The turbine's "${factor.name}" is not given.`, remedy, "missing-property");
    });
    const description = needed.map((f) => describe([factors[f]!], [values[f]!])).join();
    return { name: turbine.name, values, description };
  });
}

/** A header may hold marks that a name in the language cannot. */
const keyOf = (name: string) => dataName(name).replace(/[^\p{L}\p{N}]/gu, "");

function valueOf(sample: Sample, { name, levels, values }: Factor, turbine: DescribedTurbine, key: string): number {
  const [value, path] = [turbine.values.get(key)!, `${turbine.path}.${key}`];
  if (levels) {
    const level = levels.indexOf(dataName(String(value)));
    if (level >= 0) return level;
    sample.fail(
      path,
      `The model knows no "${name}" of "${value}".`,
      `Choose from ${quoteAll(levels)}.`,
      "out-of-range",
    );
  }
  if (typeof value !== "number")
    sample.fail(path, `"${name}" is a column of numbers.`, "Give a bare number, in the column's unit.", "inconsistent");
  const { low, high } = extentOf(values);
  if (value < low || value > high)
    sample.warn(
      path,
      `"${name}" runs from ${rounded(low)} to ${rounded(high)} in the data, so a prediction at ${value} is a guess.`,
      "Check the unit, or treat the figure with care.",
      "implausible",
    );
  return value;
}
