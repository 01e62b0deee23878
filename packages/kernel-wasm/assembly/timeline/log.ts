// The events of one trial, for those who ask. src/timeline.ts names them in this order.
import { setFloat } from "../arrays";
import { farm, Job, Vessel } from "./records";

export const FAILS = 0,
  FALLS_DUE = 1,
  TURNS_TO = 2,
  IS_DONE = 3,
  IS_DROPPED = 4,
  IS_AS_NEW = 5,
  STOPS = 6,
  RUNS = 7,
  IS_ORDERED = 8,
  ARRIVES = 9,
  LEAVES = 10,
  SAILS = 11,
  RETURNS = 12;

let lines: usize = 0;
let room = 0;
let count = 0;

/** A line is five f64: time, event, kind or vessel, unit or boats, and a value. 0 turns the log off. */
export function openLog(address: usize, capacity: i32): void {
  lines = address;
  room = capacity;
}

export function clearLog(): void {
  count = 0;
}

/** It may be more than there was room for. */
export function logLength(): i32 {
  return count;
}

function write(event: i32, subject: i32, unit: i32, value: f64): void {
  if (count++ >= room) return;
  const line = lines + usize(count - 1) * 40;
  setFloat(line, 0, farm.now);
  setFloat(line, 1, event);
  setFloat(line, 2, subject);
  setFloat(line, 3, unit);
  setFloat(line, 4, value);
}

export function logJob(event: i32, job: Job, value: f64): void {
  if (lines != 0) write(event, job.kind.index, job.unit, value);
}

export function logTurbine(event: i32, job: Job, turbine: i32): void {
  if (lines != 0) write(event, job.kind.index, turbine, 0);
}

export function logVessel(event: i32, vessel: Vessel, boats: i32, crew: f64): void {
  if (lines != 0) write(event, vessel.index, boats, crew);
}
