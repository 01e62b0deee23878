// Turns a random farm's event log into what each job and each boat did, from when until when.
import { ROAD_HOURS } from "./random-farms.ts";

const BY_LAND = { count: Infinity, seats: Infinity, transfer: 0, wave: Infinity, wind: Infinity, kind: "road" };

/** The generator's own record of a vessel, so that no check leans on how the file was read. */
function vesselNamed(farm, name) {
  if (name?.startsWith("(")) return { ...BY_LAND, passage: name === "(road)" ? ROAD_HOURS : 0 };
  return name && farm.vessels[name.slice(1)];
}

function typeNamed(farm, path) {
  const [, letter, index] = /\.([mrt])(\d)/.exec(path);
  if (letter === "m") return farm.modes[index];
  if (letter === "t") return { ...farm.tasks[index], isTask: true };
  const { hours, team, cost, unbroken, sharedBy, renewedBy } = farm.modes[index];
  return { hours, team, cost, unbroken, sharedBy, vessels: renewedBy, isTask: true };
}

/** A job is a list of steps, each of which lasts until the next. Whatever is open at the end lasts until `end`. */
function jobsOf(farm, events, end) {
  const [jobs, open] = [[], new Map()];
  const start = ({ job, unit, hour, workHours }, owed) => {
    const record = { job, unit, type: typeNamed(farm, job), from: hour, to: end, workHours, steps: [], owed };
    jobs.push(record);
    open.set(`${job} ${unit}`, record);
  };
  for (const line of events) {
    const { hour, event, job, unit } = line;
    if (!job || event.startsWith("turbine") || event === "part is as new") continue;
    const record = open.get(`${job} ${unit}`);
    if (["fails", "is detected", "falls due"].includes(event)) {
      if (!record) start(line, 1);
      else if (event === "falls due") record.owed++;
      if (event === "fails") open.get(`${job} ${unit}`).failedAt = hour;
      continue;
    }
    if (record.steps.length > 0) record.steps.at(-1).to = hour;
    if (event !== "is done" && event !== "is dropped") {
      record.steps.push({ ...line, type: record.type, by: vesselNamed(farm, line.vessel), from: hour, to: end });
      continue;
    }
    Object.assign(record, { to: hour, outcome: event });
    open.delete(`${job} ${unit}`);
    if (record.owed > 1) start({ ...line, workHours: record.workHours }, record.owed - 1);
  }
  return jobs;
}

/** The stretches between an event that opens and one that closes, for each thing that `keysOf` names. */
function stretchesOf(events, end, opens, closes, keysOf) {
  const [all, open] = [[], new Map()];
  for (const line of events) {
    if (closes.includes(line.event))
      for (const key of keysOf(line)) {
        if (open.has(key)) open.get(key).to = line.hour;
        open.delete(key);
      }
    if (opens.includes(line.event))
      for (const key of keysOf(line).filter((one) => line.event !== "vessel arrives" || !open.has(one))) {
        open.set(key, { ...line, key, from: line.hour, to: end });
        all.push(open.get(key));
      }
  }
  return all;
}

export const boatOf = ({ vessel, boat }) => `${vessel} ${boat}`;

export function replay(farm, events, end) {
  const ofBoats = events.filter(({ vessel, job }) => !job && !vessel.startsWith("("));
  const boatsOf = (line) =>
    line.boat
      ? [boatOf(line)]
      : Array.from({ length: vesselNamed(farm, line.vessel).count }, (_, i) => boatOf({ ...line, boat: i + 1 }));
  const ofFleet = (opens, closes) =>
    stretchesOf(ofBoats, end, opens, closes, boatsOf).map((one) => ({ ...one, by: vesselNamed(farm, one.vessel) }));
  const jobs = jobsOf(farm, events, end);
  return {
    jobs,
    steps: jobs.flatMap(({ steps }) => steps),
    hires: ofFleet(["vessel arrives"], ["vessel leaves"]),
    voyages: ofFleet(["vessel sails"], ["vessel returns", "vessel leaves"]),
    stays: ofFleet(["vessel reaches farm"], ["vessel leaves farm", "vessel leaves"]),
    stops: stretchesOf(events, end, ["turbine stops"], ["turbine runs"], ({ unit }) => [unit]),
  };
}
