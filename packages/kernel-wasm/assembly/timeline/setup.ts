// Lays out one trial's state. The caller opens the farm, and then describes each vessel, kind and life in turn.
import { branch } from "../random";
import { clearAgenda, DUE, ENTRY_BYTES, schedule } from "./agenda";
import { dueTime } from "./jobs";
import { clearLog } from "./log";
import { fit, partAt, TURBINE } from "./parts";
import { clearQueues } from "./queues";
import {
  AWAY,
  earlier,
  Farm,
  farm,
  HERE,
  Job,
  jobAt,
  Kind,
  kindAt,
  bytesOf,
  Part,
  Turbine,
  turbineAt,
  Vessel,
  vesselAt,
  Wear,
} from "./records";

let free: usize = 0;

function take(bytes: usize): usize {
  free += bytes;
  return free - bytes;
}

/** A job and its part can have three events pending, a boat one, a kind one, and a class of vessel a few. */
function agendaBytes(kinds: i32, vessels: i32, jobs: i32, boats: i32): usize {
  return usize(3 * jobs + boats + kinds + 8 * vessels + 2) * ENTRY_BYTES;
}

export function farmBytes(turbines: i32, kinds: i32, vessels: i32, jobs: i32, boats: i32, spares: i32): usize {
  const records = bytesOf<Turbine>(turbines) + bytesOf<Kind>(kinds) + bytesOf<Vessel>(vessels) + bytesOf<Job>(jobs);
  return agendaBytes(kinds, vessels, jobs, boats) + records + usize(boats + spares) * 8;
}

/** `address` must hold zeros. */
export function openFarm(
  address: usize,
  turbines: i32,
  kinds: i32,
  vessels: i32,
  jobs: i32,
  boats: i32,
  horizon: f64,
  crew: f64,
  shiftStart: f64,
  shiftLength: f64,
): void {
  memory.fill(changetype<usize>(farm), 0, offsetof<Farm>());
  free = address;
  clearAgenda(take(agendaBytes(kinds, vessels, jobs, boats)));
  clearQueues();
  clearLog();
  farm.turbines = take(bytesOf<Turbine>(turbines));
  farm.kinds = take(bytesOf<Kind>(kinds));
  farm.vessels = take(bytesOf<Vessel>(vessels));
  farm.turbineCount = turbines;
  farm.horizon = horizon;
  farm.freeCrew = crew;
  farm.shiftStart = shiftStart;
  farm.shiftLength = shiftLength;
  for (let i = 0; i < turbines; i++) turbineAt(i).output = 1;
}

export function addVessel(
  count: i32,
  seats: f64,
  tripHours: f64,
  roundTheClock: bool,
  charterHours: f64,
  mobilisationHours: f64,
  spells: usize,
): void {
  const vessel = vesselAt(farm.vesselCount);
  vessel.index = farm.vesselCount++;
  vessel.count = count;
  vessel.seats = vessel.smallestTeam = seats;
  vessel.tripHours = tripHours;
  vessel.roundTheClock = roundTheClock;
  vessel.charterHours = charterHours;
  vessel.mobilisationHours = mobilisationHours;
  vessel.spells = spells;
  vessel.seatsLeft = take(usize(count) * 8);
  vessel.status = charterHours > 0 ? AWAY : HERE;
  vessel.hired = charterHours > 0 ? 0 : count;
  vessel.plannedAt = -1;
}

/** A vessel of -1 is none. */
function addKind(vessel: i32, team: f64, isCovered: bool, covers: i32): Kind {
  const kind = kindAt(farm.kindCount);
  kind.index = farm.kindCount++;
  kind.team = team;
  kind.isCovered = isCovered;
  kind.covers = covers;
  kind.units = (farm.turbineCount + covers - 1) / covers;
  kind.jobs = take(bytesOf<Job>(kind.units));
  kind.season = 0xfff;
  for (let unit = 0; unit < kind.units; unit++) {
    jobAt(kind, unit).kind = kind;
    jobAt(kind, unit).unit = unit;
  }
  if (vessel < 0) return kind;
  kind.vessel = vesselAt(vessel);
  vesselAt(vessel).smallestTeam = earlier(vesselAt(vessel).smallestTeam, team);
  return kind;
}

/** Modes come before tasks. */
export function addMode(
  vessel: i32,
  team: f64,
  isCovered: bool,
  covers: i32,
  firstSibling: i32,
  siblings: i32,
  derate: f64,
  stock: i32,
  leadHours: f64,
): void {
  const kind = addKind(vessel, team, isCovered, covers);
  kind.firstSibling = firstSibling;
  kind.siblings = siblings;
  kind.derate = derate;
  kind.stock = stock;
  kind.spares = take(usize(stock) * 8);
  kind.leadHours = leadHours;
  farm.firstTask = farm.kindCount;
}

/** `firstDue` is infinite for a task that renews a part. */
export function addTask(
  vessel: i32,
  team: f64,
  isCovered: bool,
  season: i32,
  firstDue: f64,
  everyHours: f64,
  isStaggered: bool,
  dueInYear: f64,
  workHours: f64,
  money: usize,
): void {
  const kind = addKind(vessel, team, isCovered, 1);
  kind.isTask = true;
  kind.season = season;
  kind.firstDue = firstDue;
  kind.everyHours = everyHours;
  kind.isStaggered = isStaggered;
  kind.dueInYear = dueInYear;
  kind.workHours = workHours;
  kind.money = money;
  if (isFinite(firstDue)) schedule(dueTime(kind, 0), DUE, kind);
}

export function lifeBytes(units: i32): usize {
  return bytesOf<Wear>(1) + bytesOf<Part>(units);
}

/** Gives a mode its parts. `address` must hold zeros, tasks count from the first, and a kind of -1 is none. */
export function addLife(
  address: usize,
  mode: i32,
  detected: i32,
  detectedShare: f64,
  task: i32,
  table: usize,
  scale: f64,
  startAgeYears: f64,
  keyHigh: u32,
  keyLow: u32,
  trial: u32,
  rounds: i32,
  amounts: usize,
  detectedAmounts: usize,
): void {
  const wear = changetype<Wear>(address);
  wear.mode = link(mode, wear);
  if (detected >= 0) wear.detected = link(detected, wear);
  if (task >= 0) wear.task = link(farm.firstTask + task, wear);
  wear.detectedShare = detectedShare;
  wear.asset = wear.mode.siblings > 0 ? wear.mode.firstSibling : TURBINE;
  wear.table = table;
  wear.scale = scale;
  wear.stream = branch(keyHigh, keyLow, trial);
  wear.rounds = rounds;
  wear.amounts = amounts;
  wear.detectedAmounts = detectedAmounts;
  wear.parts = address + bytesOf<Wear>(1);
  wear.next = farm.wears;
  farm.wears = wear;
  for (let unit = 0; unit < wear.mode.units; unit++) {
    const part = partAt(wear, unit);
    part.wear = wear;
    part.unit = unit;
    fit(part, startAgeYears);
  }
}

function link(index: i32, wear: Wear): Kind {
  kindAt(index).wear = wear;
  return kindAt(index);
}
