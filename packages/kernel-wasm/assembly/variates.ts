// Standard random variates. Each is a function of the stream, the trial and the failure's ordinal alone.
import { getInt, setFloat } from "./arrays";
import { branch, GOLDEN, mix, toUniform } from "./random";

const UNIFORM = 0,
  NORMAL = 1,
  GAMMA = 2;

let state: u64 = 0;

/** Points `nextUniform` at a stream of its own, for samplers that need several numbers. */
export function startStream(start: u64): void {
  state = start;
}

export function nextUniform(): f64 {
  state += GOLDEN;
  return toUniform(mix(state));
}

/** Acklam's approximation of the normal quantile, to a relative error of 1.2e-9. */
export function normalQuantile(p: f64): f64 {
  const q = p - 0.5;
  if (Math.abs(q) > 0.47575) return normalTail(p);
  const r = q * q;
  const above =
    ((((-3.969683028665376e1 * r + 2.209460984245205e2) * r - 2.759285104469687e2) * r + 1.38357751867269e2) * r -
      3.066479806614716e1) *
      r +
    2.506628277459239;
  const below =
    ((((-5.447609879822406e1 * r + 1.615858368580409e2) * r - 1.556989798598866e2) * r + 6.680131188771972e1) * r -
      1.328068155288572e1) *
      r +
    1;
  return (q * above) / below;
}

function normalTail(p: f64): f64 {
  const q = Math.sqrt(-2 * Math.log(Math.min(p, 1 - p)));
  const above =
    ((((-7.784894002430293e-3 * q - 3.223964580411365e-1) * q - 2.400758277161838) * q - 2.549732539343734) * q +
      4.374664141464968) *
      q +
    2.938163982698783;
  const below =
    (((7.784695709041462e-3 * q + 3.224671290700398e-1) * q + 2.445134137142996) * q + 3.754408661907416) * q + 1;
  return copysign(above / below, p - 0.5);
}

/** The logarithm of a gamma variate (Marsaglia and Tsang 2000); a small shape would underflow the variate itself. */
function logGamma(shape: f64): f64 {
  const boost = Math.log(nextUniform()) / shape;
  const d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
  const c = 1 / Math.sqrt(9 * d);
  let logV = 0.0;
  for (let accepted = false; !accepted;) {
    const z = normalQuantile(nextUniform());
    const root = 1 + c * z;
    if (root <= 0) continue;
    logV = 3 * Math.log(root);
    accepted = Math.log(nextUniform()) < 0.5 * z * z + d * (1 - root * root * root + logV);
  }
  return Math.log(d) + logV + (shape < 1 ? boost : 0);
}

function beta(start: u64, a: f64, b: f64): f64 {
  startStream(start);
  const x = logGamma(a);
  // A stream of its own, so that a rejection in the first does not shift the second.
  startStream(mix(start));
  return 1 / (1 + Math.exp(logGamma(b) - x));
}

/** One variate for each listed trial of the block that begins at `firstTrial`. */
export function draw(
  kind: i32,
  a: f64,
  b: f64,
  keyHigh: u32,
  keyLow: u32,
  ordinal: u32,
  firstTrial: u32,
  trials: usize,
  out: usize,
  n: i32,
): void {
  const stream = branch(keyHigh, keyLow, ordinal) + GOLDEN * u64(firstTrial);
  for (let i = 0; i < n; i++) {
    const bits = mix(stream + GOLDEN * u64(getInt(trials, i)));
    if (kind == UNIFORM) setFloat(out, i, toUniform(bits));
    else if (kind == NORMAL) setFloat(out, i, normalQuantile(toUniform(bits)));
    else if (kind == GAMMA) {
      startStream(bits);
      setFloat(out, i, Math.exp(logGamma(a)));
    } else setFloat(out, i, beta(bits, a, b));
  }
}
