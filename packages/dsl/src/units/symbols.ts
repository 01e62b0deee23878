import { CURRENCIES } from "./currencies.ts";

export type QuantityKind = "power" | "energy" | "time" | "length" | "speed" | "mass" | "money" | "basis" | "share";

export interface UnitSymbol {
  kind: QuantityKind;
  /** Powers of kW, s, m, kg, turbine, farm and each currency. */
  dimension: Readonly<Record<string, number>>;
  /** In those base units, as a ratio, so that conversions between round numbers stay exact. */
  size: readonly [above: number, below: number];
}

const DIMENSIONS = {
  power: { kW: 1 },
  energy: { kW: 1, s: 1 },
  time: { s: 1 },
  length: { m: 1 },
  speed: { m: 1, s: -1 },
  mass: { kg: 1 },
  share: {},
};

const family = (kind: keyof typeof DIMENSIONS, sizes: Record<string, number | [number, number]>) =>
  Object.entries(sizes).map(([name, size]): [string, UnitSymbol] => [
    name,
    { kind, dimension: DIMENSIONS[kind], size: typeof size === "number" ? [size, 1] : size },
  ]);

/** The unit of a result that is a share: a fraction, but one that is never compared with 95 by mistake. */
export const FRACTION = "(fraction)";

const SYMBOLS = new Map<string, UnitSymbol>([
  ...family("power", { W: [1, 1000], kW: 1, MW: 1e3, GW: 1e6 }),
  ...family("energy", { Wh: [3600, 1000], kWh: 3600, MWh: 3.6e6, GWh: 3.6e9, TWh: 3.6e12 }),
  ...family("time", { s: 1, min: 60, h: 3600, d: 86_400, wk: 604_800, mo: 2_628_000, yr: 31_536_000 }),
  ...family("length", { mm: [1, 1000], cm: [1, 100], m: 1, km: 1000, ft: [3048, 10_000], nmi: 1852 }),
  ...family("speed", { kn: [1852, 3600], mph: [44_704, 100_000] }),
  ...family("mass", { kg: 1, t: 1000 }),
  ...family("share", { "%": [1, 100], [FRACTION]: 1 }),
  ["turbine", { kind: "basis", dimension: { turbine: 1 }, size: [1, 1] }],
  ["farm", { kind: "basis", dimension: { farm: 1 }, size: [1, 1] }],
]);

const SPELLINGS = new Map(
  Object.entries({
    s: "sec secs second seconds",
    min: "mins minute minutes",
    h: "hr hrs hour hours",
    d: "day days",
    wk: "wks week weeks",
    mo: "month months",
    yr: "y a yrs year years annum",
    m: "metre metres meter meters",
    km: "kilometre kilometres kilometer kilometers",
    ft: "foot feet",
    kn: "kt kts knot knots",
    t: "tonne tonnes",
    "%": "percent",
    turbine: "turbines",
  }).flatMap(([name, spellings]) => spellings.split(" ").map((spelling) => [spelling, name] as const)),
);

export const UNIT_NAMES = [...SYMBOLS.keys()].filter((name) => name !== FRACTION);
export const UNIT_SPELLINGS = [...UNIT_NAMES, ...SPELLINGS.keys()];

export const standardSpelling = (name: string): string => SPELLINGS.get(name) ?? name;

const MONEY_PREFIXES: Record<string, number> = { k: 1e3, M: 1e6 };

/** Those that have been met. There are too many currencies to list them all at start-up. */
const moneySymbols = new Map<string, UnitSymbol>();

export const symbolNamed = (name: string): UnitSymbol | undefined =>
  SYMBOLS.get(name) ?? moneySymbols.get(name) ?? moneySymbol(name);

function moneySymbol(name: string): UnitSymbol | undefined {
  const [, prefix = "", code = ""] = /^([kM]?)([A-Z]{3})$/.exec(name) ?? [];
  if (!CURRENCIES.has(code)) return undefined;
  moneySymbols.set(name, { kind: "money", dimension: { [code]: 1 }, size: [MONEY_PREFIXES[prefix] ?? 1, 1] });
  return moneySymbols.get(name);
}
