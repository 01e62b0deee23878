// A short cut, which changes no result. A crew boat whose teams take one job each knows its whole day as it sails, and
// most of its visits meet nothing else. Such a visit gets no events, and is entered in one step when the boat docks.
// Whatever else comes to its turbine first calls `meetVisit`, which puts the visit back among the events.
// A trial that is logged, or has parts with a life, goes the long way, and the tests compare the two.
import { NONE, State } from "../../build/layout";
import { addFloat } from "../arrays";
import { addStop, addVesselHours } from "./accounts";
import { Event, schedule } from "./event-queue";
import { leaveJob } from "./jobs";
import { isLogging } from "./log";
import { farm, Phase, Team, Turbine, turbineAt, Vessel } from "./records";
import { land } from "./transfers";

/** Whether nothing outside its own turbines can depend on when a vessel's teams land and leave today. */
export function isQuietDay(vessel: Vessel): bool {
  if (isLogging() || farm.lifeCount > 0) return false;
  return vessel.jobsPerShift == 1 && vessel.charterHours == 0 && vessel.backBy < farm.monthEnd;
}

/** False if the visit needs events after all. */
export function deferVisit(team: Team): bool {
  const job = team.job!,
    type = job.type;
  if (type.covers > 1 || type.asset != NONE || type.isOnCall || type.charterCount > 0) return false;
  meetVisit(job.unit);
  const turbine = turbineAt(job.unit);
  const isAlone = turbine.derates == 0 && turbine.holds == i32(job.isHolding);
  if (!isAlone || !(type.isTask ? type.stops && !type.staysStopped : job.isHolding)) return false;
  turbine.visit = team;
  return true;
}

export function meetVisit(turbine: i32): void {
  if (turbineAt(turbine).visit) resumeVisit(turbineAt(turbine));
}

function resumeVisit(turbine: Turbine): void {
  const team = turbine.visit!,
    now = farm.now;
  if (team.landsAt >= now) {
    turbine.visit = null;
    return schedule(team.landsAt, Event.TeamLands, team.job!);
  }
  if (team.leavesAt <= now) return enterVisit(team);
  turbine.visit = null;
  // The accounts are sums, so the clock can be set back to enter what has passed.
  farm.now = team.landsAt;
  land(team);
  farm.now = now;
  schedule(team.leavesAt, Event.TeamLeaves, team.job!);
}

/** Does what `land` and `fetch` would have done, for a visit that is over. */
export function enterVisit(team: Team): void {
  const job = team.job!,
    type = job.type,
    now = farm.now;
  assert(turbineAt(job.unit).visit == team && team.leavesAt <= now);
  turbineAt(job.unit).visit = null;
  if (type.isTask) addStop(type, team.landsAt, team.leavesAt);
  else {
    addFloat(farm.stateHours, State.Travel, team.landsAt - job.settledUntil);
    addFloat(farm.stateHours, State.Work, team.leavesAt - team.landsAt);
    job.settledUntil = team.leavesAt;
  }
  addVesselHours(team.choice!, team.share * (team.leavesAt - team.since));
  team.choice = null;
  farm.now = team.leavesAt;
  job.phase = Phase.Work;
  leaveJob(team, State.Shift);
  farm.now = now;
}
