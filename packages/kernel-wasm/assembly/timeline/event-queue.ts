// What is to happen, as a binary heap.
import { farm } from "./records";

/** Events at one time happen in this order: a team is aboard before its boat leaves, and work starts before notice ends. */
export const enum Event {
  Mended,
  TeamLeaves,
  RoadWorkEnds,
  SiteWorkDone,
  BerthWorkDone,
  TowStep,
  TeamAboard,
  RoadTeamBack,
  BoatBack,
  ShiftEnds,
  PortStep,
  CharterEnds,
  Due,
  Wears,
  PartsCome,
  Review,
  Mobilised,
  Calm,
  CrewBoatsSail,
  RoadTeamArrives,
  WeatherTurns,
  TeamLands,
  CrewBoatBack,
  NoticeEnds,
}

/** An entry is a time, and then an event above the address of its subject. */
const ENTRY_BYTES: usize = 16;

let heap: usize = 0;
let size: usize = 0;
let capacity: usize = 0;

/** The heap starts at its second entry, and ends with one at the end of time. */
export function eventQueueBytes(events: i32): usize {
  return usize(events + 2) * ENTRY_BYTES;
}

export function openEventQueue(address: usize, events: i32): void {
  heap = address;
  capacity = events;
  size = 0;
  store<f64>(heap + ENTRY_BYTES, Infinity);
}

export function nextTime(): f64 {
  return load<f64>(heap + ENTRY_BYTES);
}

/** 1 or 0. It has no branch, as the processor could not guess one. */
function precedes(time: f64, what: u64, entry: usize): i32 {
  const other = load<f64>(entry);
  return i32(time < other) | (i32(time == other) & i32(what < load<u64>(entry, 8)));
}

function entryOf<T>(event: Event, subject: T): u64 {
  return (u64(event) << 32) | u64(changetype<usize>(subject));
}

export function schedule<T>(time: f64, event: Event, subject: T): void {
  assert(time >= farm.now && size < capacity);
  insert(time, entryOf(event, subject));
}

/** Takes out an entry, which must be there. Those above it move down over it, which leaves the top one twice. */
export function cancel<T>(event: Event, subject: T): void {
  let at = size;
  for (; load<u64>(heap + at * ENTRY_BYTES, 8) != entryOf(event, subject); at--) assert(at > 1);
  for (; at > 1; at >>= 1) v128.store(heap + at * ENTRY_BYTES, v128.load(heap + (at >> 1) * ENTRY_BYTES));
  takeNext();
}

function insert(time: f64, what: u64): void {
  let at = ++size;
  for (; at > 1 && precedes(time, what, heap + (at >> 1) * ENTRY_BYTES); at >>= 1) {
    v128.store(heap + at * ENTRY_BYTES, v128.load(heap + (at >> 1) * ENTRY_BYTES));
  }
  store<f64>(heap + at * ENTRY_BYTES, time);
  store<u64>(heap + at * ENTRY_BYTES, what, 8);
}

export function takeNext(): u64 {
  const next = load<u64>(heap + ENTRY_BYTES, 8);
  const last = heap + size-- * ENTRY_BYTES;
  const time = load<f64>(last),
    what = load<u64>(last, 8);
  store<f64>(last, Infinity);
  if (size == 0) return next;
  let at: usize = 1;
  for (let child: usize = 2; child <= size; at = child, child <<= 1) {
    const right = heap + (child + 1) * ENTRY_BYTES;
    child += usize(precedes(load<f64>(right), load<u64>(right, 8), right - ENTRY_BYTES));
    if (precedes(time, what, heap + child * ENTRY_BYTES)) break;
    v128.store(heap + at * ENTRY_BYTES, v128.load(heap + child * ENTRY_BYTES));
  }
  store<f64>(heap + at * ENTRY_BYTES, time);
  store<u64>(heap + at * ENTRY_BYTES, what, 8);
  return next;
}
