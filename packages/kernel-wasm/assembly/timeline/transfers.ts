// A boat lands and fetches one team at a time. All must be aboard by `allAboardBy`, so with n teams landed it starts
// to recall them n transfers before that. Crew boats and boats that lie at the farm both work in this way.
import { State, Way } from "../../build/layout";
import { moveOn } from "./crew-boats";
import { cancel, Event, schedule } from "./event-queue";
import { leastWork, leaveJob, startWork } from "./jobs";
import { Boat, farm, Job, moveBoat, moveTeam, Place, Team } from "./records";
import { setOut, stopClock } from "./teams";
import { earlier, later, TINY } from "./time";

function recallTime(boat: Boat, teams: i32): f64 {
  return boat.allAboardBy - teams * boat.vessel.transferHours;
}

/** Whether one more team would have time to work, and leave the others time for work that cannot be paused. */
export function hasTimeFor(boat: Boat, job: Job): bool {
  const lands = later(farm.now, boat.transferEnds) + boat.vessel.transferHours,
    recall = recallTime(boat, boat.landed + 1);
  return lands + leastWork(job) <= recall && boat.unbrokenUntil <= later(recall + TINY / 2, farm.now);
}

function bookTransfer(boat: Boat): f64 {
  return (boat.transferEnds = later(farm.now, boat.transferEnds) + boat.vessel.transferHours);
}

/** Sends a team to its job as soon as the boat is free to land it. `planRecall` must follow. */
export function sendOver(team: Team, boat: Boat): void {
  const job = team.job!,
    lands = bookTransfer(boat);
  boat.landed++;
  team.doneAt = lands + job.workLeft;
  boat.lastDoneAt = later(boat.lastDoneAt, team.doneAt);
  if (job.type.isUnbroken) boat.unbrokenUntil = later(boat.unbrokenUntil, team.doneAt);
  setOut(team);
  schedule(lands, Event.TeamLands, team);
}

export function land(team: Team): void {
  const boat = team.boat!;
  if (boat.place == Place.AtSea) moveBoat(boat, Place.AtSea, Place.AtFarm);
  assert(boat.place == Place.AtFarm);
  moveTeam(team, Place.AtSea, Place.AtTurbine);
  startWork(team.job!);
  team.willFinish = team.doneAt < recallTime(boat, 1) + TINY;
  if (team.willFinish) schedule(team.doneAt, Event.TeamDone, team);
}

/** A recall that turns out to be early is put off when it comes. */
export function planRecall(boat: Boat): void {
  const time = later(recallTime(boat, boat.landed), farm.now);
  if (boat.landed == 0 || boat.lastDoneAt <= time || boat.recallAt <= time) return;
  if (isFinite(boat.recallAt)) cancel(Event.Recall, boat);
  boat.recallAt = time;
  schedule(time, Event.Recall, boat);
}

/** Time is up for one team: the first landed of those that cannot finish, or else the one that would finish last. */
export function recall(boat: Boat): void {
  boat.recallAt = Infinity;
  while (boat.landed > 0 && recallTime(boat, boat.landed) <= farm.now) {
    let chosen: Team | null = null;
    for (let team = boat.firstTeam; team != null; team = team!.next) {
      if (team.place != Place.AtTurbine) continue;
      if (!chosen || !team.willFinish || team.doneAt > chosen.doneAt) chosen = team;
      if (!team.willFinish) break;
    }
    if (chosen!.willFinish) cancel(Event.TeamDone, chosen!);
    fetch(chosen!);
  }
  planRecall(boat);
}

export function fetch(team: Team): void {
  const boat = team.boat!;
  moveTeam(team, Place.AtTurbine, Place.AtSea);
  stopClock(team);
  leaveJob(team, State.Shift);
  const aboard = bookTransfer(boat);
  assert(aboard < boat.allAboardBy + 2 * TINY);
  if (--boat.landed == 0) boat.lastDoneAt = boat.unbrokenUntil = -Infinity;
  if (boat.vessel.way == Way.CrewBoat) moveOn(team, boat);
  else schedule(later(earlier(aboard, boat.allAboardBy), farm.now), Event.TeamAboard, team);
}
