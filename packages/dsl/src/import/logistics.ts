// The `logistics` block: the shift, and each class of vessel with its strategy.
import { firstDayOf, MONTHS, range, total } from "@owt/core";
import type { Day, Period, Project } from "@owt/formats/wombat";
import type { Differences } from "./differences.ts";
import type { Fleet, VesselClass } from "./fleet.ts";
import { closedPeriods, distanceOf, portShiftHours } from "./shifts.ts";
import { block, figure, usd, type Line } from "./text.ts";

/** Libraries write 99 for no limit. */
const NO_LIMIT = 99;
/** A WOMBAT crew goes from job to job until its shift ends. No shift has time for more than this. */
const JOBS_PER_SHIFT = 24;
/** Libraries give a remote reset or a crawler crane a speed under this, at which it could not reach the farm. */
const CRAWL_KMH = 3;
const SLOWEST_TOW_KMH = 1;
const NOMINAL_KMH = 30;
const DAYS_IN_YEAR = 365;
const MID_MONTH = 15;

interface Setting {
  project: Project;
  differences: Differences;
  baseKm: number;
}

const dayOfYear = ([month, day]: Day) => firstDayOf(month - 1) + day;
const daysFrom = (first: Day, last: Day) => (dayOfYear(last) - dayOfYear(first) + DAYS_IN_YEAR) % DAYS_IN_YEAR;
const holds = ([first, last]: Period, day: Day) => daysFrom(first, day) <= daysFrom(first, last);

const canLosePower = ({ assets }: Project) =>
  assets
    .flatMap(({ subassemblies }) => subassemblies)
    .some(({ failures, tasks }) => [...failures, ...tasks].some(({ reduction }) => reduction > 0));

function strategyLines(vessel: VesselClass, { project, differences }: Setting): Line[] {
  const { name, strategy, count, mobilisationCost, mobilisationDays, isTug } = vessel;
  const mobilisation = mobilisationCost > 0 && `mobilisation_cost = ${usd(mobilisationCost)}`;
  if (strategy.kind === "scheduled") {
    if (!strategy.visit) {
      if (mobilisation) differences.add("little", "A vessel that stays all year pays no mobilisation here.", name);
      return [];
    }
    const [first, last] = strategy.visit;
    if (first[1] !== 1)
      differences.add("some", "A visit keeps its length, but starts on the first of its month.", name);
    return [`campaign = [${MONTHS[first[0] - 1]}]`, `charter = ${daysFrom(first, last) + 1} d`, mobilisation];
  }
  if (count > 1)
    differences.add(
      "large",
      "Chartered boats of one class come together, and all are paid. WOMBAT calls them one by one. Their cost is higher here, by about half for the two tugs of WOMBAT's floating farm. If one boat can do the work, `count = 1` comes closer.",
      name,
    );
  let callAt = isTug ? 1 : Math.ceil(strategy.threshold);
  if (strategy.kind === "downtime" && !isTug) {
    callAt = Math.ceil(Number(((1 - strategy.threshold) * total(project.strings)).toFixed(6)));
    differences.add(
      "large",
      "WOMBAT calls a downtime vessel when the farm's operating level falls to its threshold, for any cause. Here it is called when that share of the turbines need it, which is later if other faults cost power too.",
      name,
    );
    if (strategy.threshold < 1 && !canLosePower(project))
      differences.add(
        "large",
        "Nothing in this project has an operation_reduction, so WOMBAT never calls its downtime vessels, and never does their jobs. Here they come: cost is higher by all of their hire and parts.",
        name,
      );
  }
  if (callAt > 1)
    differences.add(
      "little",
      "Notice of a failure runs out after 5 years. If a vessel's threshold takes longer to reach, the turbine stops here, and availability is lower.",
      name,
    );
  if (callAt > 1 && vessel.servesSharedAssets)
    differences.add(
      "some",
      "A cable's or a substation's failure calls its vessel at once, whatever the threshold. It waits less, and there are more charters.",
      name,
    );
  return [
    `charter = ${figure(strategy.charterDays)} d`,
    mobilisationDays > 0 && `mobilisation_time = ${figure(mobilisationDays)} d`,
    mobilisation,
    callAt > 1 && `call_at = ${figure(callAt)}`,
  ];
}

/** The longest run of months whose middle no closed period holds. */
function seasonLine(vessel: VesselClass, { project, differences }: Setting): Line {
  const closed = closedPeriods(vessel, project);
  if (closed.length === 0) return undefined;
  differences.add("some", "Non-operational dates are rounded to whole months, as one season of work.", vessel.name);
  const isOpen = (month: number) => !closed.some((period) => holds(period, [(month % 12) + 1, MID_MONTH]));
  const runs = range(12).map((start) => range(12).findIndex((ahead) => !isOpen(start + ahead)));
  const length = Math.max(...runs);
  if (length < 0) return undefined;
  const start = runs.indexOf(length);
  return length === 0 ? "season = []" : `season = [${MONTHS[start]}, ${MONTHS[(start + length - 1) % 12]}]`;
}

function weatherLines({ name, windLimits, waveLimits, sailsInRoughWeather }: VesselClass, setting: Setting): Line[] {
  const { project, differences } = setting;
  const limit = (property: string, limits: number[], unit: string) => {
    const strictest = Math.min(...limits);
    if (strictest >= NO_LIMIT) return undefined;
    if (Math.max(...limits) > strictest)
      differences.add(
        "some",
        "Of the weather limits for transport and for repair, the stricter holds for both. Availability is lower.",
        name,
      );
    return `${property} = ${figure(strictest)} ${unit}`;
  };
  if (sailsInRoughWeather)
    differences.add(
      "some",
      "speed_reduction_factor is left out: no vessel sails beyond its limits. Availability is lower.",
      name,
    );
  return [project.weather.hasWaves && limit("max_wave", waveLimits, "m"), limit("max_wind", windLimits, "m/s")];
}

/** All vessels share one distance, so one with another has its speed scaled to take as long. */
function speedOf(kmh: number, vessel: VesselClass, { project, differences, baseKm }: Setting): string {
  const ownKm = distanceOf(vessel, project);
  if (ownKm === 0 && kmh < CRAWL_KMH) {
    differences.add(
      "little",
      `A vessel that makes no trip in WOMBAT has a nominal ${NOMINAL_KMH} km/h for its speed.`,
      vessel.name,
    );
    kmh = NOMINAL_KMH;
  }
  if (ownKm === baseKm) return `${figure(kmh)} km/h`;
  if (ownKm > 0) {
    const text = "A vessel with a port of its own has its speed scaled, so that the trip takes as long.";
    differences.add("little", text, vessel.name);
    return `${figure(kmh)} km/h * ${figure(baseKm)} km / ${figure(ownKm)} km`;
  }
  const text = `A vessel with no port_distance makes no trip in WOMBAT, and sails ${baseKm} km here. Its jobs take longer.`;
  differences.add("some", text, vessel.name);
  return `${figure(kmh)} km/h`;
}

function towLines(tug: VesselClass, setting: Setting): Line[] {
  const { project, differences } = setting;
  const { berths = 1, dailyFee, crews } = project.port!;
  const hookup = (tug.unmoorHours + tug.reconnectHours) / 2;
  differences.add(
    "large",
    "A tow here mends one failure. In WOMBAT the port does all the turbine's open jobs and restarts its clocks, so there are more tows here, by the share of failures that strike a turbine already waiting for one.",
  );
  differences.add(
    "large",
    "A chartered tug stays, and is paid, while its turbine lies in port. Cost is higher by the days that this adds to its charter.",
  );
  if (portShiftHours(project) < 24)
    differences.add(
      "some",
      "The port never closes here, so each towed repair_time is drawn out by the hours in which WOMBAT's does. Tugs do not wait for a shift, which saves up to a night on each tow.",
    );
  if (crews !== undefined && crews < berths)
    differences.add("some", "The port's n_crews is left out: every berth has a crew. Availability is higher.");
  if (dailyFee > 0 && berths > 1)
    differences.add(
      "some",
      `daily_use_fee is paid for each turbine in port, and not once for all. The fees are higher, by a factor of up to ${berths}.`,
    );
  if (tug.unmoorHours !== tug.reconnectHours)
    differences.add("little", "Unmooring and reconnection each take the mean of the two.");
  return [
    `tow_speed = ${speedOf(tug.towSpeedKmh, tug, setting)}`,
    hookup > 0 && `hookup_time = ${figure(hookup)} h`,
    `berths = ${figure(berths)}`,
    dailyFee > 0 && `berth_rate = ${usd(dailyFee, "/d")}`,
  ];
}

function shiftLines(
  { name, workday: own, transferHours }: VesselClass,
  { project, differences, baseKm }: Setting,
): Line[] {
  const [start, end] = own ?? project.workday;
  const transfer = transferHours > 0 && `transfer_time = ${figure(transferHours)} h`;
  if (end - start === 24) {
    if (baseKm > 0)
      differences.add(
        "some",
        "A vessel that works round the clock returns to base after each job, so it does fewer.",
        name,
      );
    return [transfer, "round_the_clock = true"];
  }
  if (start !== project.workday[0] || end !== project.workday[1])
    differences.add("some", "A vessel with its own workday keeps the farm's shift.", `${name}: ${start} to ${end} h`);
  return [transfer, "teams = 1", `jobs_per_shift = ${JOBS_PER_SHIFT}`];
}

function vesselBlock(vessel: VesselClass, setting: Setting): string {
  const { project, differences } = setting;
  const { name, count, dayRate, pay, isTug, isAtPort } = vessel;
  if (vessel.hasReducedSpeed || project.hasReducedSpeed || (isAtPort && project.port?.hasReducedSpeed))
    differences.add("some", "Dates of reduced speed are left out. Availability is higher.", name);
  if (isAtPort && !isTug && vessel.capabilities.includes("TOW"))
    differences.add("some", "A tug that also works at sea is two classes here, each with its own charter.", name);
  const rates = [dayRate, pay.daily].filter((rate) => rate > 0).map((rate) => usd(rate, "/d"));
  return block(`vessel ${name}`, [
    count > 1 && `count = ${figure(count)}`,
    rates.length > 0 && `day_rate = ${rates.join(" + ")}`,
    `speed = ${speedOf(vessel.speedKmh, vessel, setting)}`,
    ...weatherLines(vessel, setting),
    ...(isTug ? towLines(vessel, setting) : shiftLines(vessel, setting)),
    ...strategyLines(vessel, setting),
    seasonLine(vessel, setting),
  ]);
}

/** The distance of the first vessel. If that makes no trip, the shortest at which no scaled speed is a crawl. */
function baseOf(classes: VesselClass[], project: Project): number {
  const shortest = classes.map((vessel) => {
    const km = distanceOf(vessel, project);
    const share = Math.max(CRAWL_KMH / vessel.speedKmh, vessel.isTug ? SLOWEST_TOW_KMH / vessel.towSpeedKmh : 0);
    return share < 1 ? Math.ceil(km * share) : km;
  });
  return (classes[0] && distanceOf(classes[0], project)) || Math.max(0, ...shortest);
}

export function writeLogistics(project: Project, fleet: Fleet, differences: Differences) {
  // A vessel on call that no job needs never comes, and costs nothing.
  const classes = fleet.classes.filter(({ isUsed, strategy }) => isUsed || strategy.kind === "scheduled");
  const baseKm = baseOf(classes, project);
  const [start, end] = project.workday;
  const text = block("logistics", [
    `shift_start = ${start} h`,
    `shift_length = ${end - start} h`,
    "\n// As in WOMBAT, a boat has one team, which goes from job to job. Its crew's pay is added to its day rate.",
    ...classes.map((vessel) => vesselBlock(vessel, { project, differences, baseKm })),
  ]);
  const needsWaves = project.weather.hasWaves && classes.some(({ waveLimits }) => Math.min(...waveLimits) < NO_LIMIT);
  return { text, baseKm, needsWaves };
}
