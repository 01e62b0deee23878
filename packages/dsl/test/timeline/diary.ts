// Farms that leave nothing to chance, for logs that are worked by hand.
import { timelineEvents } from "@owt/core";
import { valuesOf } from "../support.ts";
import { outcomeOf, weatherCsv } from "./support.ts";

/** A mode that fails once on every turbine, at this hour. The turbines are a year old as the trial starts. */
export const failsAt = (hour) => `life = ${8760 + hour} h`;

/** The same on a shared asset of a farm of two turbines. It fails on time even while they stand. */
export const assetFailsAt = (hour) => `${failsAt(hour)}, shared_by = 2`;

export const YEARLY = "every = 1 yr";

/** A year in which the waves are 1 m high in the hours that are calm, and otherwise 3 m. */
export const seaOf = (isCalm) => ({ "sea.csv": weatherCsv(8760, (hour) => (isCalm(hour) ? "10,1" : "10,3")) });

/** Calm from the first hour of each pair until the second. */
export const calmIn = (...spells) => seaOf((hour) => spells.some(([from, to]) => hour >= from && hour < to));

const rounded = (value) => Number(value.toFixed(6));

/** The farm is 20 km from its base, which is 1 h at 20 km/h. The shift is from 7:00 to 19:00. */
export async function trialOf(text, { turbines = 1, days = 4, sea = undefined } = {}) {
  const whole = `site { turbines = ${turbines}, age = 1 yr, distance_to_base = 20 km, travel_speed = 20 km/h }
    ${sea ? 'site.waves.file = "sea.csv"' : ""}
    logistics { shift_start = 7 h, shift_length = 12 h }
    simulation { horizon = ${days} d, trials = 1 }
    ${text}`;
  const { scenario } = await outcomeOf(whole, sea);
  const events = timelineEvents(scenario, scenario.logistics, 0);
  const lines = (event) => events.filter((line) => line.event === event);
  const totals = async (paths, unit) => {
    const expressions = paths.map((path) => `${path} * ${days} d in ${unit}`);
    return (await valuesOf(whole, expressions, { files: sea })).map(rounded);
  };
  return {
    lines,
    hours: (event) => lines(event).map(({ hour }) => rounded(hour)),
    /** Such as "8.5 gear", with the job's own name or another field. */
    diary: (event, field = "job") =>
      lines(event).map((line) => `${rounded(line.hour)} ${`${line[field]}`.replace(/^\w+\./, "")}`),
    /** Over the whole trial, and for the mean turbine. */
    hoursOf: (...paths) => totals(paths, "h"),
    moneyOf: (...paths) => totals(paths, "EUR"),
  };
}
