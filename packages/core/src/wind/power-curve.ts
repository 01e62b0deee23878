import { NEXT_TO_NOTHING, range, ROUNDING } from "../common/numbers.ts";

/** Linear between its points and zero outside them. Two points may share a speed, to make a step. */
export interface PowerCurve {
  speedsMs: number[];
  powersKw: number[];
  /** The air density that the curve holds for, in kg/m³. */
  density: number;
}

export const STANDARD_DENSITY = 1.225;

/** Enough straight pieces to follow the cubic to 1e-5 of rated power. */
const CUBIC_PIECES = 160;

export function cubicCurve(ratedKw: number, cutIn: number, ratedSpeed: number, cutOut: number): PowerCurve {
  const speeds = range(CUBIC_PIECES).map((i) => cutIn + ((ratedSpeed - cutIn) * i) / CUBIC_PIECES);
  const powers = speeds.map((v) => (ratedKw * (v ** 3 - cutIn ** 3)) / (ratedSpeed ** 3 - cutIn ** 3));
  return {
    speedsMs: [...speeds, ratedSpeed, cutOut],
    powersKw: [...powers, ratedKw, ratedKw],
    density: STANDARD_DENSITY,
  };
}

/** At a step, the larger side: a turbine still runs at exactly its cut-out speed. */
export function powerAt({ speedsMs, powersKw }: PowerCurve, speed: number): number {
  if (!(speed >= speedsMs[0]! && speed <= speedsMs.at(-1)!)) return 0;
  let [low, high] = [0, speedsMs.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (speedsMs[middle]! < speed) low = middle + 1;
    else high = middle;
  }
  if (speedsMs[low] === speed)
    return speedsMs[low + 1] === speed ? Math.max(powersKw[low]!, powersKw[low + 1]!) : powersKw[low]!;
  const along = (speed - speedsMs[low - 1]!) / (speedsMs[low]! - speedsMs[low - 1]!);
  return powersKw[low - 1]! + along * (powersKw[low]! - powersKw[low - 1]!);
}

export function cutOffAt(curve: PowerCurve, cutOut: number): PowerCurve {
  if (cutOut >= curve.speedsMs.at(-1)!) return curve;
  const kept = curve.speedsMs.filter((speed) => speed < cutOut);
  return {
    ...curve,
    speedsMs: [...kept, cutOut],
    powersKw: [...curve.powersKw.slice(0, kept.length), powerAt(curve, cutOut)],
  };
}

/** The speeds between which the turbine produces. */
export function workingRange({ speedsMs, powersKw }: PowerCurve): [cutIn: number, cutOut: number] {
  const first = powersKw.findIndex((power) => power > 0);
  return [
    speedsMs[Math.max(first - 1, 0)]!,
    speedsMs[
      Math.max(
        powersKw.findLastIndex((power) => power > 0),
        0,
      )
    ]!,
  ];
}

export const densityFactor = (curve: PowerCurve, density: number): number => Math.cbrt(density / curve.density);

/** The curve in other air (IEC 61400-12-1). Denser air gives the same power in less wind; cut-out stays. */
export function atDensity(curve: PowerCurve, density: number): PowerCurve {
  const factor = densityFactor(curve, density);
  const [, cutOut] = workingRange(curve);
  const last = curve.powersKw.findLastIndex((power) => power > 0);
  const shifted = curve.speedsMs
    .slice(0, last + 1)
    .map((speed) => speed / factor)
    .filter((speed) => speed < cutOut);
  return {
    speedsMs: [...shifted, cutOut, ...curve.speedsMs.slice(last + 1)],
    powersKw: [
      ...curve.powersKw.slice(0, shifted.length),
      powerAt(curve, Math.min(cutOut * factor, cutOut)),
      ...curve.powersKw.slice(last + 1),
    ],
    density,
  };
}

/** Edges of bins within which the curve is straight. A speed at a step gets a bin to itself. */
export function straightPieces({ speedsMs }: PowerCurve): number[] {
  const steps = speedsMs.filter((speed, i) => i === speedsMs.length - 1 || speed === speedsMs[i + 1]);
  return [...new Set([...speedsMs, ...steps.map((speed) => speed * (1 + ROUNDING) + NEXT_TO_NOTHING)])].sort(
    (a, b) => a - b,
  );
}
