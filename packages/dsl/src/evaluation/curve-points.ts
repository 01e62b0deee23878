// A power curve that is written as a list of `[speed, power]`.
import type { Reporter } from "../diagnostics/reporter.ts";
import type { QuantityProperty } from "../schema/types.ts";
import { textOf, type Span } from "../source/source.ts";
import { checkAmount } from "./amounts.ts";
import type { Operand, Value } from "./values.ts";

const POINT: [string, QuantityProperty][] = [
  ["speed", { type: "quantity", unit: "m/s", help: "", range: [0, 150] }],
  ["power", { type: "quantity", unit: "kW", help: "", range: [-Infinity, Infinity] }],
];

const BARE_POINT = /\[\s*([\d_.]+)\s*,\s*([\d_.]+)\s*\]/g;

export function curvePoints(
  points: Operand<Value>[],
  whole: Span,
  report: Reporter,
): [speedMs: number, powerKw: number][] {
  // A table pasted without units is one mistake, and has one fix.
  if (points.length > 0 && textOf(whole).match(BARE_POINT)?.length === points.length) {
    const fixes = ["kW", "MW", "W"].map((unit) => {
      const text = textOf(whole).replace(BARE_POINT, `[$1 m/s, $2 ${unit}]`);
      return { title: `Add \`m/s\` and \`${unit}\``, span: whole, text };
    });
    const remedy = "Write each as in `[4 m/s, 75 kW]`.";
    report.fail("missing-unit", points[0]!.span, "The points of this curve have no units.", remedy, { fixes });
  }
  return points.map(({ value, span }) => {
    if (value.kind !== "list" || value.items.length !== 2) {
      const remedy = /\d,\d/.test(textOf(span))
        ? "A number has no comma in it: write `1_200` and `0.5`."
        : "Write it as in `[4 m/s, 75 kW]`.";
      return report.fail("wrong-type", span, "A point of a power curve is a speed and a power.", remedy);
    }
    const amounts = POINT.map(([name, property], i) =>
      checkAmount(value.items[i]!, { name, property, likelyCurrency: () => "" }, report),
    );
    return amounts.map((amount) => amount.value) as [number, number];
  });
}
