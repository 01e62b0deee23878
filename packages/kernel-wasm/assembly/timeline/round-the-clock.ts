// A vessel that works round the clock sails as soon as it, a team and the weather allow. It does one job at a time,
// sits out rough spells on site, and then returns to base.
import { BOAT_BACK, CALM, DONE, schedule, WEATHER_TURNS } from "./agenda";
import { blame, bookVessel, USED_HOURS } from "./books";
import { sendHome, serves } from "./charters";
import { begin, pauseWork, startWork } from "./jobs";
import { logVessel, RETURNS, SAILS } from "./log";
import { offer, repairsLackCrew, ROUND_THE_CLOCK, TAKEN } from "./queues";
import { CREW, earlier, farm, Job, Kind, MOBILISING, NO_SEAT, TINY, TRAVEL, WEATHER } from "./records";
import { nextCalm, spellEnd } from "./weather";

/** To be called whenever a job, a vessel or a team may have become free. */
export function dispatch(): void {
  farm.holdingBack = false;
  offer(ROUND_THE_CLOCK, setOut);
}

function setOut(job: Job): i32 {
  const team = job.kind.team,
    vessel = job.kind.vessel!;
  if (!serves(vessel, job)) return MOBILISING;
  if (vessel.busy == vessel.hired) return NO_SEAT;
  if (vessel.calmAt <= farm.now) {
    vessel.calmAt = nextCalm(vessel.spells, vessel.tripHours);
    if (vessel.calmAt > farm.now) schedule(vessel.calmAt, CALM, vessel);
  }
  if (vessel.calmAt > farm.now) return WEATHER;
  if (team > farm.freeCrew + TINY) return CREW;
  if (job.kind.isTask && repairsLackCrew()) {
    farm.holdingBack = true;
    return CREW;
  }

  farm.freeCrew -= team;
  vessel.busy++;
  begin(job);
  logVessel(SAILS, vessel, 1, team);
  blame(job, TRAVEL);
  useUntil(job, farm.now + vessel.tripHours, WEATHER_TURNS, job);
  return TAKEN;
}

function useUntil<T>(job: Job, time: f64, event: i32, subject: T): void {
  bookVessel(job.kind.vessel!, USED_HOURS, earlier(time, farm.horizon) - farm.now);
  schedule(time, event, subject);
}

/** On site: works through a calm spell, or waits out a rough one. */
export function faceWeather(job: Job): void {
  const end = spellEnd(job.kind.vessel!.spells, farm.now);
  if (end < 0) {
    pauseWork(job, WEATHER);
    return useUntil(job, -end, WEATHER_TURNS, job);
  }
  startWork(job);
  const done = farm.now + job.workLeft;
  job.workLeft = done - end;
  if (job.workLeft < TINY) useUntil(job, earlier(done, end), DONE, job);
  else useUntil(job, end, WEATHER_TURNS, job);
}

/** The job may come round again before the boat is back, so the event names only its kind. */
export function turnForHome(job: Job): void {
  useUntil(job, farm.now + job.kind.vessel!.tripHours, BOAT_BACK, job.kind);
}

export function dock(kind: Kind): void {
  const vessel = kind.vessel!;
  logVessel(RETURNS, vessel, 1, kind.team);
  farm.freeCrew += kind.team;
  vessel.busy--;
  sendHome(vessel);
}
