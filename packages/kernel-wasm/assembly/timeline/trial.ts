// Runs one trial, from event to event.
import { getInt } from "../arrays";
import * as agenda from "./agenda";
import {
  advanceTo,
  book,
  bookJob,
  bookUndone,
  closeMonth,
  OPEN_REPAIRS,
  OPEN_TASKS,
  openBooks,
  openYear,
  OVERDUE_TASKS,
  setHired,
} from "./books";
import { arrive, endCharter, order, sendHome } from "./charters";
import { failureAt, sortFailures, strike } from "./failures";
import { fallDue, finish, makeReady, nextDue } from "./jobs";
import { earlier, farm, Job, jobAt, Kind, kindAt, Part, TINY, Vessel, vesselAt } from "./records";
import { dispatch, dock, faceWeather, turnForHome } from "./round-the-clock";
import { dropTeams, endTrip, fetchTeams, planShift, sail } from "./shifts";
import { inspect } from "./wear";

const DAYS_IN_MONTH = memory.data<i32>([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

/** False where the trial must be run again, with amounts for more failures of each part. */
export function runTrial(books: usize): bool {
  const failures = sortFailures();
  let nextFailure = 0,
    day = 0;
  openBooks(books);
  for (let month = 0; farm.now < farm.horizon; month++) {
    farm.month = month % 12;
    if (farm.month == 0) openYear(month / 12);
    turnSeason();
    const monthEnd = earlier(farm.now + 24 * getInt(DAYS_IN_MONTH, farm.month), farm.horizon);
    while (true) {
      const failure = failureAt(failures, nextFailure);
      const shift = farm.shiftStart + 24 * f64(day),
        planned = agenda.nextTime();
      const time = earlier(earlier(planned, shift), failure.time);
      if (time >= monthEnd) break;
      advanceTo(time);
      if (time == planned) happen(agenda.takeNext());
      else if (time == shift) {
        planShift(farm.shiftStart + 24 * f64(++day));
        if (farm.holdingBack) dispatch();
      } else {
        strike(failure);
        nextFailure++;
      }
    }
    advanceTo(monthEnd);
    closeMonth();
    if (farm.month == 11 || monthEnd == farm.horizon) closeYear();
  }
  return !farm.lacksAmounts;
}

function happen(entry: u64): void {
  const job = changetype<Job>(u32(entry)),
    vessel = changetype<Vessel>(u32(entry)),
    kind = changetype<Kind>(u32(entry));
  switch (i32(entry >> 32)) {
    // These free nothing and bring no new job, so there is nothing to dispatch.
    case agenda.SAIL:
      return sail(vessel);
    case agenda.ON_SITE:
      return dropTeams(vessel);
    case agenda.KNOCK_OFF:
      return fetchTeams(vessel);
    case agenda.WEATHER_TURNS:
      return faceWeather(job);
    case agenda.NEEDED:
      return order(vessel);
    case agenda.DONE:
      if (job.kind.vessel && job.kind.vessel!.roundTheClock) turnForHome(job);
      finish(job);
      if (job.owed == 0) return;
      break;
    case agenda.TRIP_OVER:
      endTrip(vessel);
      break;
    case agenda.BOAT_BACK:
      dock(kind);
      break;
    case agenda.CHARTER_ENDS:
      endCharter(vessel);
      break;
    case agenda.MOBILISED:
      arrive(vessel);
      break;
    case agenda.DUE:
      fallDue(kind);
      break;
    case agenda.WEARS:
      inspect(changetype<Part>(u32(entry)));
      break;
    case agenda.READY:
      makeReady(job);
      break;
  }
  dispatch();
}

/** A season that closes frees a vessel from its task, and one that opens gives it work. */
function turnSeason(): void {
  for (let v = 0; v < farm.vesselCount; v++) sendHome(vesselAt(v));
  dispatch();
}

function closeYear(): void {
  for (let v = 0; v < farm.vesselCount; v++) setHired(vesselAt(v), vesselAt(v).hired);
  for (let k = 0; k < farm.kindCount; k++) {
    const kind = kindAt(k);
    let open = 0,
      overdue = 0;
    for (let unit = 0; unit < kind.units; unit++) {
      const job = jobAt(kind, unit);
      if (job.owed == 0) continue;
      bookJob(job);
      open += job.owed;
      if (kind.isTask) overdue += job.owed - i32(hasTimeLeft(kind, nextDue(job)));
    }
    book(kind.isTask ? OPEN_TASKS : OPEN_REPAIRS, open);
    book(OVERDUE_TASKS, overdue);
    if (farm.now == farm.horizon) bookUndone(kind, open);
  }
}

/** A task is overdue once no month of its season is left before it is due again. */
function hasTimeLeft(task: Kind, dueAgain: f64): bool {
  for (let month = (farm.month + 1) % 12, start = farm.now; start + TINY < dueAgain; month = (month + 1) % 12) {
    if (task.season & (1 << month)) return true;
    start += 24 * getInt(DAYS_IN_MONTH, month);
  }
  return false;
}
