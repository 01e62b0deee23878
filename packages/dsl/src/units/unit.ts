// A unit is kept as it was written, because `EUR/MWh` and `EUR/kW/yr` share a dimension but not a meaning.
import { CURRENCIES } from "./currencies.ts";
import { FRACTION, symbolNamed, type QuantityKind } from "./symbols.ts";

/** The power of each symbol. */
export type Unit = ReadonlyMap<string, number>;

export const NO_UNIT: Unit = new Map();

/** What fractional powers, such as three thirds less one, can leave in place of zero. */
const ROUNDING = 1e-9;

/** `a` times `b` to the power of `exponent`. */
export function combined(a: Unit, b: Unit, exponent = 1): Unit {
  if (b.size === 0) return a;
  const powers = new Map(a);
  for (const [name, power] of b) {
    const sum = (powers.get(name) ?? 0) + power * exponent;
    if (Math.abs(sum) < ROUNDING) powers.delete(name);
    else powers.set(name, sum);
  }
  return powers;
}

const dimensions = new WeakMap<Unit, Unit>();

export function dimensionOf(unit: Unit): Unit {
  const baseOf = (name: string) => new Map(Object.entries(symbolNamed(name)!.dimension));
  if (!dimensions.has(unit)) {
    const dimension = [...unit].reduce((all, [name, power]) => combined(all, baseOf(name), power), NO_UNIT);
    dimensions.set(unit, dimension);
  }
  return dimensions.get(unit)!;
}

export const isPure = (unit: Unit): boolean => dimensionOf(unit).size === 0;

export const sameDimension = (a: Unit, b: Unit): boolean =>
  a === b || combined(dimensionOf(a), dimensionOf(b), -1).size === 0;

/** What to multiply by and divide by, to go from one unit to another of its dimension. */
export function conversion(from: Unit, to: Unit): [above: number, below: number] {
  let [above, below] = [1, 1];
  for (const [name, power] of combined(from, to, -1)) {
    const { size } = symbolNamed(name)!;
    above *= size[power > 0 ? 0 : 1] ** Math.abs(power);
    below *= size[power > 0 ? 1 : 0] ** Math.abs(power);
  }
  if (above % below === 0) return [above / below, 1];
  return below % above === 0 ? [1, below / above] : [above, below];
}

/** What `b` must be multiplied by to fit `a`, without the symbols that cancel but for their size. */
export function missingFactor(a: Unit, b: Unit): Unit {
  const names: string[] = [];
  return [...withoutKind(combined(a, b, -1), "share")].reduce((factor, [name, power]) => {
    names.push(name);
    const like = names.find((other) => sameDimension(new Map([[other, 1]]), new Map([[name, 1]])))!;
    return combined(factor, new Map([[like, power]]));
  }, NO_UNIT);
}

export const currenciesOf = (unit: Unit): string[] =>
  [...dimensionOf(unit).keys()].filter((name) => CURRENCIES.has(name));

export const symbolsOfKind = (unit: Unit, kind: QuantityKind): [string, number][] =>
  [...unit].filter(([name]) => symbolNamed(name)!.kind === kind);

export function powerOfKind(unit: Unit, kind: QuantityKind): number {
  let sum = 0;
  for (const [name, power] of unit) if (symbolNamed(name)!.kind === kind) sum += power;
  return sum;
}

const withoutKind = (unit: Unit, kind: QuantityKind): Unit => combined(unit, new Map(symbolsOfKind(unit, kind)), -1);

/** Tells whether a unit is like hours a year, which has no dimension but is not a bare number. */
export const isTimeShare = (unit: Unit): boolean => isPure(unit) && symbolsOfKind(unit, "time").length > 0;

/** Tells whether a unit is that of a bare number or a share. */
export const isRatio = (unit: Unit): boolean => isPure(unit) && !isTimeShare(unit);

/** The time that a unit is per, where it is per one. */
export const perTime = (unit: Unit): string | undefined =>
  symbolsOfKind(unit, "time").find(([, power]) => power < 0)?.[0];

/** Whether money is written per energy, or per installed power and period. */
export function moneyForm(unit: Unit): "per energy" | "per capacity" | undefined {
  if (powerOfKind(unit, "money") !== 1) return undefined;
  const [energy, power, time] = [powerOfKind(unit, "energy"), powerOfKind(unit, "power"), powerOfKind(unit, "time")];
  if (energy === -1 && power === 0 && time === 0) return "per energy";
  return power === -1 && time === -1 && perTime(unit) !== "h" ? "per capacity" : undefined;
}

export function showUnit(unit: Unit): string {
  const parts = [...unit].filter(([name]) => name !== FRACTION);
  const show = (sign: number) =>
    parts
      .filter(([, power]) => power * sign > 0)
      .map(([name, power]) => (power * sign === 1 ? name : `${name}^${power * sign}`));
  return [show(1).join("·"), ...show(-1)].join("/");
}
