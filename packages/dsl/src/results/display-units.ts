// Tables for people follow the units that the file is written in.
import type { DisplayUnits } from "@owt/fleet";
import { quantity, valueIn } from "../evaluation/values.ts";
import { modesOf, type Binding, type Block } from "../inputs/inputs.ts";
import { allParts, allStatements, expressionsOf, type Document, type Expr } from "../syntax/tree.ts";
import { parseUnit, unitIn } from "../units/parse-unit.ts";
import { moneyForm, powerOfKind, sameDimension, showUnit, symbolsOfKind, type Unit } from "../units/unit.ts";

const unitsIn = (exprs: Expr[]): Unit[] =>
  exprs.flatMap(allParts).flatMap((part) => (part.kind === "number" && part.unit && parseUnit(part.unit.text)) || []);

const written = (...bindings: (Binding | undefined)[]) => unitsIn(bindings.flatMap((binding) => binding?.expr ?? []));

export function displayUnits(root: Block, main: Document): DisplayUnits {
  const costs = root.part("costs").bindings;
  const anywhere = unitsIn(allStatements(main.statements).flatMap(expressionsOf));
  const units: DisplayUnits = {};
  const prefer = (held: string, label: string | undefined) => {
    if (label) units[held] = { label, factor: valueIn(quantity(1, unitIn(held)), unitIn(label)) as number };
  };
  const energyOf = (unit: Unit | undefined) => unit && symbolsOfKind(unit, "energy")[0]?.[0];

  const perEnergy = energyOf(
    [...written(costs.get("price"), costs.get("variable_opex")), ...anywhere].find(
      (unit) => moneyForm(unit) === "per energy",
    ),
  );
  prefer("¤/MWh", perEnergy && `¤/${perEnergy}`);
  const energy = energyOf(anywhere.find((unit) => powerOfKind(unit, "energy") === 1 && unit.get("yr") === -1));
  prefer("MWh/yr", energy && `${energy}/yr`);
  const [speed] = written(
    ...["mean_speed", "weibull_scale"].map((name) => root.part("site").part("wind").bindings.get(name)),
  );
  prefer("m/s", speed && sameDimension(speed, unitIn("m/s")) ? showUnit(speed) : undefined);
  const stops = written(
    ...modesOf(root).flatMap(({ mode }) => [mode.bindings.get("downtime"), mode.bindings.get("repair_time")]),
  ).filter((unit) => unit.size > 0);
  if (stops.length > 0 && stops.every((unit) => unit.has("d"))) prefer("h/yr", "d/yr");
  return units;
}
