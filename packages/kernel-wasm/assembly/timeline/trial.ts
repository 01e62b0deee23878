// Runs one trial, from event to event.
import { Outcome, Way } from "../../build/layout";
import { closeMonth, closeYear, openYear } from "./accounts";
import { arrive, endCharter, review, turnMonth } from "./charters";
import { dockCrewBoat, expectCrewBoats, fetchToCrewBoat, sailCrewBoats } from "./crew-boats";
import { dispatch, hasNews, noteChange, planShift } from "./dispatch";
import { Failure, sortFailures } from "./draws";
import { Event, nextTime, schedule, takeNext } from "./event-queue";
import { failInFull, strike } from "./failures";
import { finish, makeReady } from "./jobs";
import { startAgeing } from "./parts";
import { Boat, elementAt, farm, Job, JobType, Part, Place, Team, Vessel, vesselAt } from "./records";
import { arriveByRoad, leaveByRoad, returnByRoad } from "./road";
import { dock, faceWeather, leaveSite } from "./round-the-clock";
import { comeAboard, endShiftAtFarm, fetchToFarm, stepPortCall } from "./service-vessels";
import { fallDue } from "./tasks";
import { earlier, HOURS_PER_YEAR, hoursInMonth } from "./time";
import { endBerthWork, endTowStep } from "./tow";
import { land } from "./transfers";
import { inspect } from "./wear";

let nextFailure = changetype<Failure>(0);

export function runTrial(): Outcome {
  nextFailure = sortFailures();
  for (let year = i32(farm.start / HOURS_PER_YEAR); farm.now < farm.horizon; year++) {
    openYear(year);
    if (year == 0) startAgeing();
    for (let month = 0; month < 12 && farm.now < farm.horizon; month++) {
      farm.month = month;
      runMonth(earlier(farm.now + hoursInMonth(month), farm.horizon));
      if (farm.outcome != Outcome.Complete) return farm.outcome;
    }
    closeYear();
  }
  return Outcome.Complete;
}

function runMonth(end: f64): void {
  farm.monthEnd = end;
  for (let i = 0; i < farm.vesselCount; i++) turnMonth(vesselAt(i));
  noteChange();
  while (true) {
    const failure = nextFailure,
      planned = nextTime();
    const time = earlier(earlier(planned, farm.nextShift), failure.time);
    if (hasNews() && time > farm.now) {
      dispatch();
      continue;
    }
    if (time >= end) break;
    farm.now = time;
    if (time == planned) happen(takeNext());
    else if (time == farm.nextShift) planShift();
    else {
      strike(failure.damage, failure.firstTurbine);
      nextFailure = elementAt<Failure>(changetype<usize>(failure), 1);
    }
  }
  farm.now = end;
  expectCrewBoats();
  closeMonth();
}

function happen(entry: u64): void {
  const subject = u32(entry);
  const job = changetype<Job>(subject),
    team = changetype<Team>(subject),
    boat = changetype<Boat>(subject),
    vessel = changetype<Vessel>(subject);
  switch (i32(entry >> 32)) {
    case Event.Due:
      return fallDue(changetype<JobType>(subject));
    case Event.Wears:
      return inspect(changetype<Part>(subject));
    case Event.PartsCome:
      return makeReady(job);
    case Event.NoticeEnds:
      return failInFull(job);
    case Event.Mended:
      return finish(job);

    case Event.CrewBoatsSail:
      return sailCrewBoats(vessel);
    case Event.TeamLands:
      land(job.team!);
      return schedule(job.team!.leavesAt, Event.TeamLeaves, job);
    case Event.TeamLeaves:
      if (job.team!.vessel!.way == Way.CrewBoat) return fetchToCrewBoat(job.team!, job.team!.boat!);
      return fetchToFarm(job.team!, job.team!.boat!);
    case Event.CrewBoatBack:
      return dockCrewBoat(boat);

    case Event.TeamAboard:
      return comeAboard(team);
    case Event.ShiftEnds:
      return endShiftAtFarm(vessel);
    case Event.PortStep:
      return stepPortCall(boat);

    case Event.RoadTeamArrives:
      return arriveByRoad(job.team!);
    case Event.RoadWorkEnds:
      return leaveByRoad(job.team!);
    case Event.RoadTeamBack:
      return returnByRoad(team);

    case Event.WeatherTurns:
      return faceWeather(job.team!);
    case Event.SiteWorkDone:
      return leaveSite(job.team!);
    case Event.BoatBack:
      return dock(team, Place.AtSea);
    case Event.TowStep:
      return endTowStep(job.team!);
    case Event.BerthWorkDone:
      return endBerthWork(job.team!);

    case Event.Review:
      return review(vessel);
    case Event.Mobilised:
      return arrive(vessel);
    case Event.CharterEnds:
      return endCharter(vessel);
    case Event.Calm:
      vessel.wakeAt = Infinity;
      return noteChange();
  }
}
