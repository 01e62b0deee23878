// Random farms that mix every rule of the timeline, in a sea whose every hour is known.
import fc from "fast-check";
import { TURBINE, weatherCsv } from "./support.ts";

export const YEAR = 8760;
const hourOfYear = (hour) => ((hour % YEAR) + YEAR) % YEAR;
const WAVES = Array.from({ length: YEAR }, (_, hour) => {
  const winter = 0.3 * Math.cos((2 * Math.PI * hour) / YEAR);
  return Number((1.3 + winter + Math.sin(hour / 5) * Math.sin(hour / 43 + 1)).toFixed(2));
});
const WINDS = WAVES.map((_, hour) => 9 + ((hour * 7) % 3) + Math.round(4 * Math.sin(hour / 29)));
export const FILES = { "w.csv": Buffer.from(weatherCsv(YEAR, (hour) => `${WINDS[hour]},${WAVES[hour]}`)) };

export const isCalm = ({ wave, wind }, hour) => WAVES[hourOfYear(hour)] <= wave && WINDS[hourOfYear(hour)] <= wind;

const MONTHS = "january february march april may june july august september october november december".split(" ");
const monthAt = (hour) => new Date(Date.UTC(2001, 0, 1, Math.floor(hourOfYear(hour)))).getUTCMonth();
export const isInSeason = (season, hour) =>
  !season || (monthAt(hour) - season[0] + 12) % 12 <= (season[1] - season[0] + 12) % 12;

const DISTANCE_KM = 20;
export const ROAD_HOURS = 0.5;
export const SALARY = 50_000;

const between = (min, max) => fc.integer({ min, max });
const oneOf = fc.constantFrom;
/** Half of the time it is left out. */
const maybe = (...values) => oneOf(...values.map(() => undefined), ...values);
const seldom = (...values) => oneOf(...values.flatMap(() => [undefined, undefined, undefined]), ...values);
const record = (fields) => fc.record(fields, { noNullPrototype: true });

const charters = record({
  days: oneOf(1, 4, 20),
  mobilisationDays: oneOf(0, 2.3, 30),
  callAt: maybe(2, 3),
  maxWaitDays: oneOf(10, 45),
  campaign: seldom([0, 5], [2, 6, 11]),
});

const vesselOf = (...kinds) =>
  record({
    kind: oneOf(...kinds),
    count: between(1, 3),
    seats: between(3, 8),
    passage: oneOf(0.5, 1, 1.25),
    transfer: oneOf(0, 0.25, 1 / 3, 0.5),
    wave: oneOf(9, 1.5, 1.9),
    wind: oneOf(30, 30, 13),
    dayRate: oneOf(1000, 3000),
    teams: maybe(1, 2, 3),
    jobsPerShift: maybe(1, 2, 4),
    minWindow: seldom(4, 8),
    season: seldom([3, 9], [9, 5]),
    crew: seldom(3, 5),
    endurance: oneOf(30, 100, 336),
    portHours: oneOf(0, 12, 50),
    towHours: oneOf(2, 5),
    hookup: oneOf(0, 3),
    berths: between(1, 2),
    charter: fc.option(charters, { nil: undefined, freq: 2 }),
  });

/** Vessel 3 is the tug, which cannot be one choice among several. No vessel means by road. */
const CHOICES = [[], [0], [1], [2], [0, 1], [1, 0], [2, 0], [1, 2, 0]];

const work = { hours: oneOf(1, 2, 3, 4.5, 9, 26), team: between(1, 3), cost: between(1, 9), unbroken: seldom(true) };

const modes = record({
  ...work,
  vessels: oneOf(...CHOICES, [3], [3]),
  rate: oneOf(1, 4, 15),
  lifeDays: seldom(20, 70),
  renewalDays: maybe(15, 50),
  renewedBy: oneOf(...CHOICES),
  derate: seldom(0, 40),
  sharedBy: seldom(2, 3),
  inSeries: maybe(true),
  delayHours: seldom(5, 200),
  spares: seldom(0, 1),
  noticeHours: seldom(6, 100, 1000),
  remote: seldom(true),
});

const tasks = record({
  ...work,
  vessels: oneOf(...CHOICES),
  months: oneOf(2, 6, 12, 36),
  season: seldom([4, 8], [10, 5]),
  sharedBy: seldom(3),
  stops: seldom(false),
});

/** It follows from what is drawn already, so that the farms stay those of their seeds. */
export const staysStopped = (task) => task.stops !== false && task.months !== undefined && task.months % 12 !== 0;

const KINDS = ["crew boat", "at the farm", "round the clock"];

export const farms = record({
  seed: fc.nat(),
  turbines: between(3, 8),
  pool: oneOf(undefined, 3, 4, 6, 9),
  start: oneOf(0, 7, 20.5),
  length: oneOf(8, 12, 24),
  warmUp: seldom(1),
  hasContract: seldom(true),
  vessels: fc.tuple(
    vesselOf("crew boat", "crew boat", ...KINDS),
    vesselOf(...KINDS),
    vesselOf(...KINDS),
    vesselOf("tug"),
  ),
  modes: fc.array(modes, { minLength: 2, maxLength: 5 }),
  tasks: fc.array(tasks, { maxLength: 3 }),
}).map(withoutClashes);

/** Drops what the language would refuse together. */
function withoutClashes(farm) {
  const job = (one) => ({ ...one, unbroken: one.hours <= 3 && one.vessels[0] !== 3 ? one.unbroken : undefined });
  const vessel = (one) => {
    const keepsShifts = one.kind === "crew boat" || one.kind === "at the farm";
    const charter = one.charter?.campaign ? { ...one.charter, callAt: undefined } : one.charter;
    const season = charter?.campaign ? undefined : one.season;
    return { ...one, charter, season, ...(keepsShifts ? {} : { teams: undefined, jobsPerShift: undefined }) };
  };
  const mode = (one) => ({
    ...job(one),
    remote: one.vessels.length === 0 ? one.remote : undefined,
    inSeries: one.sharedBy && one.inSeries,
    renewalDays: one.sharedBy ? undefined : one.lifeDays && one.renewalDays,
  });
  return { ...farm, vessels: farm.vessels.map(vessel), modes: farm.modes.map(mode), tasks: farm.tasks.map(job) };
}

/** Properties that are undefined are left out. A pair is a number and its unit. */
function block(name, properties) {
  const lines = Object.entries(properties)
    .map(([key, value]) => [key, [value].flat()])
    .filter(([, parts]) => parts[0] !== undefined)
    .map(([key, parts]) => `${key} = ${parts.join(" ")}`);
  return `${name} { ${lines.join(", ")} }`;
}

const monthList = (months) => months && `[${months.map((month) => MONTHS[month]).join(", ")}]`;

function vesselText(name, vessel) {
  const { kind, charter } = vessel;
  return block(`vessel ${name}`, {
    count: vessel.count,
    seats: vessel.seats,
    speed: [DISTANCE_KM / vessel.passage, "km/h"],
    transfer_time: [vessel.transfer * 60, "min"],
    max_wave: [vessel.wave, "m"],
    max_wind: [vessel.wind, "m/s"],
    day_rate: [vessel.dayRate, "EUR/d"],
    teams: vessel.teams,
    jobs_per_shift: vessel.jobsPerShift,
    min_window: [vessel.minWindow, "h"],
    season: monthList(vessel.season),
    crew: vessel.crew,
    ...(kind === "round the clock" && { round_the_clock: true }),
    ...(kind === "at the farm" && { endurance: [vessel.endurance, "h"], port_time: [vessel.portHours, "h"] }),
    ...(kind === "tug" && {
      tow_speed: [DISTANCE_KM / vessel.towHours, "km/h"],
      hookup_time: [vessel.hookup, "h"],
      berths: vessel.berths,
      berth_rate: [vessel.dayRate / 2, "EUR/d"],
    }),
    ...(charter && {
      charter: [charter.days, "d"],
      mobilisation_time: [charter.mobilisationDays, "d"],
      mobilisation_cost: [5 * vessel.dayRate, "EUR"],
      call_at: charter.callAt,
      max_wait: [charter.callAt && charter.maxWaitDays, "d"],
      campaign: monthList(charter.campaign),
    }),
  });
}

/**
 * Modes are m0, m1 and so on, each the only mode of its component, their renewals r0, tasks t0, and vessels v0.
 * `isReversed` turns round the order of both the names and the file. `isFixed` leaves nothing to chance.
 * `fallsQuiet` gives a farm in which nothing fails or falls due after the first year.
 */
export function textOf(farm, { years = 2, isReversed = false, isFixed = false, fallsQuiet = false } = {}) {
  const name = (letter, index) => `${letter}${isReversed ? 9 - index : index}`;
  const listed = (lines) => (isReversed ? lines.toReversed() : lines).filter(Boolean).join("\n");
  const jobOf = (job, vessels = job.vessels) => ({
    technicians: job.team,
    cost: [job.cost, "kEUR"],
    unbroken: job.unbroken,
    vessel: vessels.length ? `[${vessels.map((index) => name("v", index)).join(", ")}]` : undefined,
  });
  const timing = ({ rate, lifeDays }) => {
    if (fallsQuiet) return { rate: `by_year([[1, ${rate} /yr], [2, 0 /yr]])` };
    if (isFixed) return { life: [lifeDays ?? 300 / rate, "d"] };
    return lifeDays ? { life: `weibull(shape = 2, scale = ${lifeDays} d)` } : { rate: [rate, "/yr"] };
  };
  const modeText = (mode, index) =>
    block(name("m", index), {
      ...timing(mode),
      ...jobOf(mode),
      repair_time: isFixed ? [mode.hours, "h"] : `uniform(low = ${mode.hours / 2} h, high = ${mode.hours} h)`,
      derate: [mode.derate, "%"],
      shared_by: mode.sharedBy,
      in_series: isFixed ? undefined : mode.inSeries,
      delay: [mode.delayHours, "h"],
      remote: mode.remote,
      ...(mode.spares !== undefined && { spares: mode.spares, lead_time: "9 d" }),
      ...(mode.noticeHours && {
        detected: isFixed ? "100 %" : "70 %",
        detected_cost: [mode.cost / 4, "kEUR"],
        warning_time: [mode.noticeHours, "h"],
      }),
    });
  const renewalText = (mode, index) =>
    mode.renewalDays &&
    !fallsQuiet &&
    block(name("r", index), {
      ...jobOf(mode, mode.renewedBy),
      renews: name("m", index),
      every: [mode.renewalDays, "d"],
      duration: [mode.hours, "h"],
    });
  const taskText = (task, index) =>
    block(name("t", index), {
      ...jobOf(task),
      ...(fallsQuiet ? { every: "50 yr", first_due: [task.months % 12, "mo"] } : { every: [task.months, "mo"] }),
      duration: [task.hours, "h"],
      season: monthList(task.season),
      shared_by: task.sharedBy,
      stops: task.stops,
      stays_stopped: staysStopped(task) || undefined,
    });
  return `${TURBINE}site {
      turbines = ${farm.turbines}, distance_to_base = ${DISTANCE_KM} km, travel_speed = ${DISTANCE_KM / ROAD_HOURS} km/h
      wind { file = "w.csv" }
    }
    components {\n${listed(farm.modes.map(modeText))}\n}
    maintenance {\n${listed([...farm.modes.map(renewalText), ...farm.tasks.map(taskText)])}\n}
    ${block("logistics", { technicians: farm.pool, salary: [farm.pool && SALARY, "EUR/yr"] })}
    logistics {
      shift_start = ${farm.start} h, shift_length = ${farm.length} h
      ${listed(farm.vessels.map((vessel, index) => vesselText(name("v", index), vessel)))}
    }
    ${farm.hasContract ? "contract { term = 1 yr }" : ""}
    ${block("simulation", { horizon: [years, "yr"], warm_up: [farm.warmUp, "yr"], trials: 1, seed: farm.seed })}`;
}
