import { timelineEvents } from "@owt/core";
import { expect } from "vitest";
import { sessionOf } from "../support.ts";

export async function outcomeOf(text, files = {}) {
  const session = await sessionOf(text, files);
  const outcome = await session.outcome(session.model.cases[0]);
  return { ...outcome, ...outcome.results, diagnostics: session.diagnostics };
}

/** Within four standard errors, which must themselves be small enough to mean something. */
export function agrees({ mean, se }, exact) {
  expect(se).toBeLessThan(0.01 * Math.abs(exact));
  expect(Math.abs(mean - exact)).toBeLessThanOrEqual(4 * se + 1e-9 * Math.abs(exact));
}

/** A synthetic record. `at` gives each hour's speed and wave height. */
export function weatherCsv(hours, at, start = Date.UTC(2001, 0), stepHours = 1) {
  const rows = Array.from(
    { length: hours / stepHours },
    (_, i) => `${new Date(start + i * stepHours * 3_600_000).toISOString().slice(0, 16)},${at(i * stepHours)}`,
  );
  return ["time,wind speed 100 m (m/s),wave height (m)", ...rows].join("\n");
}

export const TURBINE =
  "turbine { rated_power = 1 MW, hub_height = 100 m, power_curve = [[0 m/s, 0 MW], [20 m/s, 1 MW], [25 m/s, 1 MW]] }\n";

/** The events of the first trial. */
export async function eventsOf(text) {
  const { scenario } = (await sessionOf(text)).model.cases[0];
  return timelineEvents(scenario, scenario.logistics, 0);
}

export const about = (...values) => values.map((value) => expect.closeTo(value, 8));
