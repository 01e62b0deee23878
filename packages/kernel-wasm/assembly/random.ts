// Two generators. SplitMix64 is addressed by a counter, so any draw can be had without those before it.
// xoshiro128++ runs eight lanes at once and serves the failure counts, where speed matters most.

export const GOLDEN: u64 = (u64(0x9e3779b9) << 32) | u64(0x7f4a7c15);
const MIX_1: u64 = (u64(0xbf58476d) << 32) | u64(0x1ce4e5b9);
const MIX_2: u64 = (u64(0x94d049bb) << 32) | u64(0x133111eb);

export function mix(state: u64): u64 {
  let z = (state ^ (state >> 30)) * MIX_1;
  z = (z ^ (z >> 27)) * MIX_2;
  return z ^ (z >> 31);
}

/** The start of the part of a stream that `index` names. */
export function branch(keyHigh: u32, keyLow: u32, index: u32): u64 {
  return mix(((u64(keyHigh) << 32) | u64(keyLow)) + GOLDEN * u64(index));
}

/** Strictly between 0 and 1, so that logarithms stay finite. */
export function toUniform(bits: u64): f64 {
  return (f64(i64(bits >> 12)) + 0.5) * 2.220446049250313e-16;
}

function word(seed: u64, index: u64): v128 {
  return i64x2(mix(seed + GOLDEN * (2 * index + 1)), mix(seed + GOLDEN * (2 * index + 2)));
}

function rotate(x: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(x, bits), i32x4.shr_u(x, 32 - bits));
}

/** Writes `n` random 32-bit words, rounded up to eight. Two vectors hide each other's latency. */
export function fillWords(seed: u64, out: usize, n: i32): void {
  let a0 = word(seed, 0),
    a1 = word(seed, 1),
    a2 = word(seed, 2),
    a3 = word(seed, 3);
  let b0 = word(seed, 4),
    b1 = word(seed, 5),
    b2 = word(seed, 6),
    b3 = word(seed, 7);
  for (let at = out, end = out + usize(n) * 4; at < end; at += 32) {
    v128.store(at, i32x4.add(rotate(i32x4.add(a0, a3), 7), a0));
    const a = i32x4.shl(a1, 9);
    a2 = v128.xor(a2, a0);
    a3 = v128.xor(a3, a1);
    a1 = v128.xor(a1, a2);
    a0 = v128.xor(a0, a3);
    a2 = v128.xor(a2, a);
    a3 = rotate(a3, 11);

    v128.store(at, i32x4.add(rotate(i32x4.add(b0, b3), 7), b0), 16);
    const b = i32x4.shl(b1, 9);
    b2 = v128.xor(b2, b0);
    b3 = v128.xor(b3, b1);
    b1 = v128.xor(b1, b2);
    b0 = v128.xor(b0, b3);
    b2 = v128.xor(b2, b);
    b3 = rotate(b3, 11);
  }
}
