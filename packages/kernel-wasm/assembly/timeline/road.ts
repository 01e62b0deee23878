// By road, a free team goes to a job at any time in the shift that leaves time to work, and returns to base after it.
// The control room works in the same way, with no way to go.
import { Choice, Report, State } from "../../build/layout";
import { Event, schedule } from "./event-queue";
import { leastWork, leaveJob, startWork } from "./jobs";
import { logRoadTeam } from "./log";
import { farm, Job, moveTeam, NOT_NOW, Place, TAKEN, Team, Vessel } from "./records";
import { assign, disband, formTeam, poolLacks, setOut } from "./teams";
import { earlier } from "./time";

export function sendByRoad(job: Job, choice: Choice, road: Vessel): State {
  if (farm.now + 2 * road.sailHours + leastWork(job) > farm.shiftEnd) return NOT_NOW;
  if (poolLacks(road, job.type.technicians)) return State.Crew;
  const team = formTeam(road, job.type.technicians, Place.AtSea);
  assign(team, job, choice);
  logRoadTeam(Report.Sails, team);
  setOut(team);
  schedule(farm.now + road.sailHours, Event.RoadTeamArrives, job);
  return TAKEN;
}

export function arriveByRoad(team: Team): void {
  moveTeam(team, Place.AtSea, Place.AtTurbine);
  startWork(team.job!);
  team.doneAt = farm.now + team.job!.workLeft;
  schedule(earlier(team.doneAt, farm.shiftEnd - team.vessel!.sailHours), Event.RoadWorkEnds, team.job!);
}

export function leaveByRoad(team: Team): void {
  moveTeam(team, Place.AtTurbine, Place.AtSea);
  leaveJob(team, State.Shift);
  schedule(earlier(farm.now + team.vessel!.sailHours, farm.shiftEnd), Event.RoadTeamBack, team);
}

export function returnByRoad(team: Team): void {
  moveTeam(team, Place.AtSea, Place.Base);
  logRoadTeam(Report.Returns, team);
  disband(team);
}
