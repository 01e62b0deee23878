// Teams are formed from the pool, or from a boat's own crew, and break up when they are back.
import { Choice, Outcome, State } from "../../build/layout";
import { setState, settleTeam } from "./accounts";
import { withdrawCall } from "./charters";
import { noteFreeTeam } from "./dispatch";
import { begin } from "./jobs";
import { repairsLackCrew } from "./queues";
import { Boat, boatAt, elementAt, farm, Job, Phase, Place, Team, Vessel } from "./records";
import { TINY } from "./time";

export function poolLacks(vessel: Vessel, technicians: f64): bool {
  return vessel.crew == 0 && technicians > farm.freeTechnicians + TINY;
}

/** Work round the clock keeps a team for days, so a task gets none while a repair waits for one. */
export function poolDenies(vessel: Vessel, job: Job): bool {
  const technicians = job.type.technicians;
  if (poolLacks(vessel, technicians)) return true;
  return job.type.isTask && vessel.crew == 0 && repairsLackCrew();
}

export function hasPlaces(boat: Boat, technicians: f64): bool {
  return boat.teamCount < boat.vessel.teams && boat.technicians + technicians <= boat.vessel.places + TINY;
}

/** What a job waits for when no boat has places for its team. */
export function lackOfPlaces(boat: Boat): State {
  const vessel = boat.vessel;
  return vessel.crew == vessel.places && boat.teamCount < vessel.teams ? State.Crew : State.NoSeat;
}

/** If not, the trial is void. */
export function hasTeamRecord(): bool {
  if (farm.spareTeam || farm.teamCount < farm.teamRoom) return true;
  farm.outcome = Outcome.LacksTeams;
  return false;
}

export function formTeam(vessel: Vessel, technicians: f64, place: Place): Team {
  const team = farm.spareTeam ? farm.spareTeam! : elementAt<Team>(farm.teams, farm.teamCount++);
  assert(!team.vessel && farm.teamCount <= farm.teamRoom);
  farm.spareTeam = team.next;
  team.vessel = vessel;
  team.technicians = technicians;
  team.place = place;
  team.jobsTaken = 0;
  team.share = 1;
  if (vessel.crew == 0) farm.freeTechnicians -= technicians;
  assert(farm.freeTechnicians > -2 * TINY);
  return team;
}

export function disband(team: Team): void {
  stopClock(team);
  if (team.boat) disembark(team);
  returnToPool(team.vessel!, team.technicians);
  spare(team);
}

/** For a boat whose teams' records have all been made spare. */
export function emptyBoat(boat: Boat): void {
  returnToPool(boat.vessel, boat.technicians);
  boat.firstTeam = null;
  boat.technicians = boat.teamCount = 0;
  boat.vessel.busy--;
}

function returnToPool(vessel: Vessel, technicians: f64): void {
  if (vessel.crew == 0) farm.freeTechnicians += technicians;
  assert(farm.freeTechnicians <= farm.technicians + TINY);
  noteFreeTeam();
}

export function spare(team: Team): void {
  assert(team.vessel != null && !team.job && !team.choice && (team.place == Place.Base || team.place == Place.AtFarm));
  team.vessel = null;
  team.boat = null;
  team.next = farm.spareTeam;
  farm.spareTeam = team;
}

export function embark(team: Team, boat: Boat): void {
  assert(!team.boat && boat.place != Place.OffHire && hasPlaces(boat, team.technicians));
  team.boat = boat;
  team.next = null;
  if (boat.teamCount++ == 0) {
    boat.firstTeam = team;
    boat.vessel.busy++;
  } else boat.lastTeam!.next = team;
  boat.lastTeam = team;
  boat.technicians += team.technicians;
  assert(boat.vessel.busy <= boat.vessel.hired);
}

export function disembark(team: Team): void {
  const boat = team.boat!;
  let before: Team | null = null;
  for (let other = boat.firstTeam!; other != team; other = other.next!) before = other;
  if (before) before.next = team.next;
  else boat.firstTeam = team.next;
  if (boat.lastTeam == team) boat.lastTeam = before;
  team.boat = null;
  boat.technicians -= team.technicians;
  if (--boat.teamCount > 0) return;
  boat.technicians = 0;
  boat.vessel.busy--;
}

/** The first boat on hire that has no team. There must be one. */
export function idleBoat(vessel: Vessel): Boat {
  let index = 0;
  while (boatAt(vessel, index).place != Place.Base) index++;
  assert(index < vessel.count && boatAt(vessel, index).teamCount == 0);
  return boatAt(vessel, index);
}

export function assign(team: Team, job: Job, choice: Choice): void {
  assert(!team.job && !job.team && (job.phase == Phase.Waiting || job.phase == Phase.AtBerth));
  team.job = job;
  team.jobsTaken++;
  job.team = team;
  job.choice = choice;
  if (job.charter && job.charter != team.vessel) withdrawCall(job);
  if (!job.isBegun) begin(job);
}

/** From now on its vessel's hours go to its job. */
export function startClock(team: Team): void {
  team.choice = team.job!.choice;
  team.since = farm.now;
}

export function stopClock(team: Team): void {
  settleTeam(team);
  team.choice = null;
}

export function setOut(team: Team): void {
  const job = team.job!;
  job.phase = Phase.Travel;
  setState(job, State.Travel);
  startClock(team);
}
