import { readFileSync } from "node:fs";
import { diagnosticsOf, sessionOf } from "../support.ts";

/**
 * Made up, and easy to work out by hand: 50 h and 500 EUR of repairs for each turbine and year, 175,200 MWh gross,
 * and a capital charge of 10.5 MEUR a year. Nothing in it is random.
 */
export const FARM = `site { turbines = 10, gross_capacity_factor = 40 % }
turbine { rated_power = 5 MW }
components { gearbox { rate = 0.5 /yr, downtime = 100 h, cost = 1000 EUR } }
costs { capex = 3000 EUR/kW, fixed_charge_rate = 7 %, price = 90 EUR/MWh }
simulation { failures = expected, trials = 200 }
`;

export const exampleText = (name) => readFileSync(new URL(`../../../../examples/${name}.owt`, import.meta.url), "utf8");

export const marked = ({ span }) => span.source.text.slice(span.start, span.end);

export const withFix = (text, { span, text: mended }) => text.slice(0, span.start) + mended + text.slice(span.end);

/** Each diagnostic as its code and the text that it marks. A warning starts with `warning`. */
export const faultsOf = async (text, files = {}) =>
  (await diagnosticsOf(text, files)).map(
    (one) => `${one.severity === "error" ? "" : "warning "}${one.code}: ${marked(one)}`,
  );

/** Of every `expect` in the file and its variants. */
export async function verdictsOf(text, files = {}) {
  const session = await sessionOf(text, files);
  const verdicts = [];
  for (const item of session.model.cases) verdicts.push(...(await session.verdicts(item))!);
  return verdicts;
}

/** Throws unless the file has `expect` lines, and all of them pass. */
export async function holds(text, files = {}) {
  const verdicts = await verdictsOf(text, files);
  const failed = verdicts
    .filter(({ passed }) => !passed)
    .map(({ text, left, right }) => `${text}: ${left} against ${right}`);
  if (verdicts.length === 0 || failed.length > 0) throw new Error(failed.join("\n") || "Nothing is expected");
}
