// A vessel that works round the clock sails as soon as it, a team and the weather allow. It does one job at a time,
// sits out rough spells on site, and then returns to base.
import { Choice, Report, State } from "../../build/layout";
import { setState } from "./accounts";
import { sendHome } from "./charters";
import { noteChange } from "./dispatch";
import { Event, schedule } from "./event-queue";
import { leastWork, leaveJob, pauseWork, startWork } from "./jobs";
import { logBoat } from "./log";
import { farm, Job, moveBoat, moveTeam, Phase, Place, TAKEN, Team, Vessel, vesselOf } from "./records";
import { assign, disband, embark, formTeam, idleBoat, poolDenies, setOut } from "./teams";
import { ALL_MONTHS, earlier, firstTimeIn, TINY } from "./time";
import { hasWindow, spellHours } from "./weather";

export function tripHours(vessel: Vessel): f64 {
  return vessel.sailHours + vessel.transferHours;
}

/** When the vessel's season closes, or the task's own. */
function seasonEnd(job: Job, vessel: Vessel): f64 {
  return earlier(vessel.seasonEnd, firstTimeIn(ALL_MONTHS & ~job.type.season, farm.now));
}

export function sendRoundTheClock(job: Job, choice: Choice, vessel: Vessel): State {
  if (vessel.busy == vessel.hired) return State.NoSeat;
  const hours = tripHours(vessel) + leastWork(job);
  if (farm.now + hours > seasonEnd(job, vessel)) return State.OutOfSeason;
  if (!hasWindow(vessel, hours)) return State.Weather;
  if (poolDenies(vessel, job)) return State.Crew;

  const team = putToSea(job, choice, job.type.technicians);
  setOut(team);
  schedule(farm.now + tripHours(vessel), Event.WeatherTurns, job);
  return TAKEN;
}

/** An idle boat leaves the base with one team. */
export function putToSea(job: Job, choice: Choice, technicians: f64): Team {
  const boat = idleBoat(vesselOf(choice)),
    team = formTeam(boat.vessel, technicians, Place.AtSea);
  embark(team, boat);
  assign(team, job, choice);
  moveBoat(boat, Place.Base, Place.AtSea);
  logBoat(Report.Sails, boat);
  return team;
}

/** The boat and its team move as one. */
export function moveBoth(team: Team, from: Place, to: Place): void {
  moveBoat(team.boat!, from, to);
  moveTeam(team, from, to);
}

/** On site: works through a calm spell, or waits out a rough one. The job is left when the season closes. */
export function faceWeather(team: Team): void {
  const job = team.job!,
    vessel = team.vessel!,
    closesAt = seasonEnd(job, vessel);
  if (team.place == Place.AtSea) moveBoth(team, Place.AtSea, Place.AtTurbine);
  if (farm.now >= closesAt) return leaveSite(team);
  if (job.phase == Phase.Work) job.workLeft = team.doneAt - farm.now;
  const hours = spellHours(vessel.spells, farm.now);
  const end = earlier(Math.floor(farm.now) + Math.abs(hours), closesAt);
  if (hours < 0) {
    pauseWork(job);
    job.phase = Phase.Waiting;
    setState(job, State.Weather);
    return schedule(end, Event.WeatherTurns, job);
  }
  startWork(job);
  team.doneAt = farm.now + job.workLeft;
  if (team.doneAt - end < TINY) schedule(earlier(team.doneAt, end), Event.SiteWorkDone, job);
  else schedule(end, Event.WeatherTurns, job);
}

export function leaveSite(team: Team): void {
  leaveJob(team, State.OutOfSeason);
  turnForHome(team);
}

export function turnForHome(team: Team): void {
  moveBoth(team, Place.AtTurbine, Place.AtSea);
  schedule(farm.now + tripHours(team.vessel!), Event.BoatBack, team);
}

export function dock(team: Team, from: Place): void {
  const boat = team.boat!;
  moveBoth(team, from, Place.Base);
  logBoat(Report.Returns, boat);
  disband(team);
  sendHome(boat.vessel);
  noteChange();
}
