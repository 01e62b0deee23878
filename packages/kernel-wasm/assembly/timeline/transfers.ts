// A boat lands and fetches one team at a time. All must be aboard by `allAboardBy`, so with n teams landed it starts
// to recall them n transfers before that. Crew boats and boats that lie at the farm both work in this way.
import { State } from "../../build/layout";
import { cancel, Event, schedule } from "./event-queue";
import { leastWork, leaveJob, startWork } from "./jobs";
import { Boat, farm, Job, moveBoat, moveTeam, Place, Team } from "./records";
import { setOut, stopClock } from "./teams";
import { earlier, later, TINY } from "./time";

export function recallTime(boat: Boat, teams: i32): f64 {
  return boat.allAboardBy - teams * boat.vessel.transferHours;
}

/** Whether one more team would have time to work, and leave the others time for work that cannot be paused. */
export function hasTimeFor(boat: Boat, job: Job): bool {
  const lands = later(farm.now, boat.transferEnds) + boat.vessel.transferHours,
    recall = recallTime(boat, boat.landed + 1);
  return lands + leastWork(job) <= recall && boat.unbrokenUntil <= recall + TINY / 2;
}

/** Gives a team the boat's next transfer, and for now its last. `planFetches` must follow if that is in demand. */
export function planLanding(team: Team, boat: Boat): void {
  const job = team.job!;
  team.landsAt = boat.transferEnds = later(farm.now, boat.transferEnds) + boat.vessel.transferHours;
  team.doneAt = team.landsAt + job.workLeft;
  team.leavesAt = earlier(team.doneAt, recallTime(boat, 1));
  boat.landed++;
  if (job.type.isUnbroken) boat.unbrokenUntil = later(boat.unbrokenUntil, team.doneAt);
  setOut(team);
}

/** Sends a team over while others may be at work, whose times it can change. */
export function sendOver(team: Team, boat: Boat): void {
  planLanding(team, boat);
  planFetches(boat);
  schedule(team.landsAt, Event.TeamLands, team.job!);
}

/** Settles when each team leaves its job. */
export function planFetches(boat: Boat): void {
  if (boat.vessel.transferHours == 0) return;
  for (let team = boat.firstTeam; team != null; team = team!.next) team.isTimed = !team.job;
  for (let left = boat.landed; left > 0; left--) {
    const recall = recallTime(boat, left);
    let team = firstToFinish(boat);
    if (left > 1 && team.doneAt > recall + TINY) team = firstToRecall(boat);
    setLeaving(team, earlier(team.doneAt, recall));
  }
}

/** When the last team is aboard a boat whose teams take one job each. Each waits for those that left before it. */
export function lastAboard(boat: Boat): f64 {
  const transferHours = boat.vessel.transferHours;
  let aboard = boat.lastTeam!.landsAt + boat.teamCount * transferHours;
  for (let team = boat.firstTeam; team != null; team = team!.next) {
    let transfers = 0;
    for (let other = boat.firstTeam; other != null && transferHours > 0; other = other!.next)
      transfers += i32(other.leavesAt >= team.leavesAt);
    aboard = later(aboard, team.leavesAt + transfers * transferHours);
  }
  assert(aboard < boat.allAboardBy + 2 * TINY);
  return aboard;
}

function firstToFinish(boat: Boat): Team {
  let first: Team | null = null;
  for (let team = boat.firstTeam; team != null; team = team!.next)
    if (!team.isTimed && (!first || team.doneAt < first.doneAt)) first = team;
  return first!;
}

/** The first landed of the teams that cannot finish, or else the one that would finish last. */
function firstToRecall(boat: Boat): Team {
  const latest = recallTime(boat, 1) + TINY;
  let first: Team | null = null;
  for (let team = boat.firstTeam; team != null; team = team!.next) {
    if (team.isTimed) continue;
    if (!first) first = team;
    else if (first.doneAt < latest ? team.doneAt > first.doneAt : team.doneAt >= latest && team.landsAt < first.landsAt)
      first = team;
  }
  return first!;
}

function setLeaving(team: Team, time: f64): void {
  if (team.place == Place.AtTurbine && time != team.leavesAt) {
    cancel(Event.TeamLeaves, team.job!);
    schedule(time, Event.TeamLeaves, team.job!);
  }
  team.isTimed = true;
  team.leavesAt = time;
}

export function land(team: Team): void {
  const boat = team.boat!;
  if (boat.place == Place.AtSea) moveBoat(boat, Place.AtSea, Place.AtFarm);
  assert(boat.place == Place.AtFarm);
  moveTeam(team, Place.AtSea, Place.AtTurbine);
  startWork(team.job!);
}

/** Takes a team off its turbine. */
export function fetch(team: Team): void {
  const boat = team.boat!;
  moveTeam(team, Place.AtTurbine, Place.AtSea);
  stopClock(team);
  leaveJob(team, State.Shift);
  boat.transferEnds = later(farm.now, boat.transferEnds) + boat.vessel.transferHours;
  if (--boat.landed == 0) boat.unbrokenUntil = -Infinity;
}
