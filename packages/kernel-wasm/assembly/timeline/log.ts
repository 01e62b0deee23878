// The events of one trial, for those who ask.
import { LogLine, NONE, Report } from "../../build/layout";
import { Boat, choiceAt, elementAt, farm, Job, Team, Vessel, vesselOf } from "./records";

let lines: usize = 0;
let room = 0;
let count = 0;

/** Takes the lines for which there is no room. */
const OVERFLOW = memory.data(offsetof<LogLine>(), 8);

/** An address of 0 turns the log off. */
export function openLog(address: usize, capacity: i32): void {
  lines = address;
  room = capacity;
}

export function isLogging(): bool {
  return lines != 0;
}

export function clearLog(): void {
  count = 0;
}

/** It may be more than there was room for. */
export function logLength(): i32 {
  return count;
}

function newLine(report: Report, value: f64): LogLine {
  const line = count < room ? elementAt<LogLine>(lines, count) : changetype<LogLine>(OVERFLOW);
  count++;
  line.hour = farm.now;
  line.report = report;
  line.value = value;
  line.type = line.unit = line.vessel = line.boat = line.boats = line.berth = NONE;
  return line;
}

function writeJob(report: Report, job: Job, value: f64): void {
  const line = newLine(report, value),
    team = job.team;
  line.type = job.type.id;
  line.unit = job.unit;
  if (job.type.choiceCount > 0) line.vessel = vesselOf(job.choice ? job.choice! : choiceAt(job.type, 0)).id;
  if (team && team.boat) line.boat = team.boat!.index;
  if (job.berth) line.berth = job.berth!.index;
}

function writeTurbine(report: Report, job: Job, turbine: i32): void {
  const line = newLine(report, 0);
  line.type = job.type.id;
  line.unit = turbine;
}

function writeVessel(report: Report, vessel: Vessel, boat: i32, boats: i32, technicians: f64): void {
  const line = newLine(report, technicians);
  line.vessel = vessel.id;
  line.boat = boat;
  line.boats = boats;
}

export function logJob(report: Report, job: Job, value: f64): void {
  if (lines != 0) writeJob(report, job, value);
}

export function logTurbine(report: Report, job: Job, turbine: i32): void {
  if (lines != 0) writeTurbine(report, job, turbine);
}

/** Of all its boats together. */
export function logVessel(report: Report, vessel: Vessel, boats: i32): void {
  if (lines != 0) writeVessel(report, vessel, NONE, boats, 0);
}

export function logBoat(report: Report, boat: Boat): void {
  if (lines != 0) writeVessel(report, boat.vessel, boat.index, 1, boat.technicians);
}

export function logRoadTeam(report: Report, team: Team): void {
  if (lines != 0) writeVessel(report, team.vessel!, NONE, 1, team.technicians);
}
