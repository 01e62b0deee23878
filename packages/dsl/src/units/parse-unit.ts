import { nearest } from "../diagnostics/suggest.ts";
import { CURRENCIES, withCurrencyCode } from "./currencies.ts";
import { FRACTION, standardSpelling, symbolNamed, UNIT_NAMES, UNIT_SPELLINGS } from "./symbols.ts";
import { combined, NO_UNIT, type Unit } from "./unit.ts";

const HIGHEST_POWER = 9;

const known = new Map<string, Unit>([["", NO_UNIT]]);

/** Reads a unit such as `EUR/kW/yr`. The result is undefined if any part of it is unknown. */
export function parseUnit(text: string): Unit | undefined {
  let unit = known.get(text);
  if (unit) return unit;
  unit = NO_UNIT;
  for (const [i, factor] of text.split("/").entries()) {
    if (i === 0 && (factor === "" || factor === "1")) continue;
    const [, spelling = "", power = "1"] =
      /^(.+?)(?:\^?(-?\d+))?$/.exec(factor.replace("²", "^2").replace("³", "^3")) ?? [];
    const name = standardSpelling(spelling);
    if (!symbolNamed(name) || Math.abs(Number(power)) > HIGHEST_POWER) return undefined;
    unit = combined(unit, new Map([[name, Number(power)]]), i === 0 ? 1 : -1);
  }
  known.set(text, unit);
  return unit;
}

/** A unit from the schema, in which `¤` stands for the currency. */
export const unitIn = (text: string, currency = "EUR"): Unit => parseUnit(text.replace("¤", currency))!;

/** As `unitIn`, but `%` gives a fraction, which is how the core holds a share. */
export const resultUnit = (text: string, currency?: string): Unit => unitIn(text === "%" ? FRACTION : text, currency);

const MISTAKES = new Map(
  Object.entries({
    kph: "km/h",
    kmh: "km/h",
    mps: "m/s",
    ms: "m/s",
    euro: "EUR",
    euros: "EUR",
    dollars: "USD",
    pounds: "GBP",
    yen: "JPY",
    nm: "nmi",
    failure: "",
    failures: "",
    faults: "",
    events: "",
    times: "",
    wtg: "turbine",
    pa: "/yr",
  }),
);

/** The unit that was probably meant. */
export function mendUnit(text: string): string | undefined {
  const mend = (part: string): string | undefined => {
    const signless = withCurrencyCode(part);
    const [, prefix = "", code = ""] = /^([km]?)([a-z]{3})$/.exec(signless.toLowerCase()) ?? [];
    if (parseUnit(signless)) return signless;
    if (CURRENCIES.has(code.toUpperCase())) return prefix.replace("m", "M") + code.toUpperCase();
    const near = nearest(part, [...UNIT_NAMES, ...UNIT_SPELLINGS, "EUR", "USD", "GBP"]);
    // Any two letters are one typo away from some unit.
    const likely = part.length > 2 || near?.toLowerCase() === part.toLowerCase();
    return MISTAKES.get(part.toLowerCase()) ?? (likely ? near : undefined);
  };
  const parts = text.split("/").map(mend);
  const mended = parts.join("/");
  return mended && !parts.includes(undefined) && parseUnit(mended) ? mended : undefined;
}
