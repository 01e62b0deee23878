// What is to happen, as a binary heap.

// Events at one time happen in this order: work ends before its team leaves, and a team is home before it sails again.
export const DONE = 0,
  KNOCK_OFF = 1,
  TRIP_OVER = 2,
  BOAT_BACK = 3,
  NEEDED = 4,
  CHARTER_ENDS = 5,
  DUE = 6,
  WEARS = 7,
  READY = 8,
  MOBILISED = 9,
  CALM = 10,
  SAIL = 11,
  ON_SITE = 12,
  WEATHER_TURNS = 13;

/** An entry is a time, and then an event above the address of its subject. */
export const ENTRY_BYTES: usize = 16;

let heap: usize = 0;
let size: usize = 0;

export function clearAgenda(address: usize): void {
  heap = address;
  size = 0;
  store<f64>(heap + ENTRY_BYTES, Infinity);
}

export function nextTime(): f64 {
  return load<f64>(heap + ENTRY_BYTES);
}

function precedes(time: f64, what: u64, entry: usize): bool {
  const other = load<f64>(entry);
  return time < other || (time == other && what < load<u64>(entry, 8));
}

function entryOf<T>(event: i32, subject: T): u64 {
  return (u64(event) << 32) | u64(changetype<usize>(subject));
}

export function schedule<T>(time: f64, event: i32, subject: T): void {
  insert(time, entryOf(event, subject));
}

/** Takes out an entry, which must be there. Those above it move down over it, which leaves the top one twice. */
export function cancel<T>(event: i32, subject: T): void {
  let at = size;
  while (load<u64>(heap + at * ENTRY_BYTES, 8) != entryOf(event, subject)) at--;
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
