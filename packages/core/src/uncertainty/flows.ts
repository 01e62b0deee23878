// What a series of cash flows returns, and when it has paid back its outlay.
import { ROUNDING } from "../common/numbers.ts";

export type FlowMeasure = "return" | "payback";

/**
 * `numbers` are the real discount rate, inflation, the outlay at year 0, and then each year's flow in its own money.
 * A flow is a yearly rate, and the last lasts `lastYear` years.
 */
export function measureFlows(measure: FlowMeasure, numbers: Float64Array, lastYear: number): number {
  const [discountRate, inflation, outlay] = [numbers[0]!, numbers[1]!, numbers[2]!];
  const flows = numbers.subarray(3);
  if (measure === "payback") return payback(outlay, flows, lastYear);
  // Solved in real terms, so that a last part-year is discounted just as `npv` discounts it.
  const logInflation = Math.log1p(inflation);
  const presentValue = (logRate: number) => {
    const last = flows.length - 1;
    const partYear =
      lastYear === 1 || logRate === 0 ? lastYear : Math.expm1(-logRate * lastYear) / Math.expm1(-logRate);
    const factor = Math.exp(-logRate - logInflation);
    let value = flows[last]! * partYear * factor;
    for (let year = last - 1; year >= 0; year--) value = (value + flows[year]!) * factor;
    return value - outlay;
  };
  const root = nearestRoot(presentValue, Math.log1p(discountRate));
  return Number.isFinite(root) ? Math.expm1(root + logInflation) : root;
}

/** Infinite where the flows never add up to the outlay. */
function payback(outlay: number, flows: Float64Array, lastYear: number): number {
  if (outlay <= 0 && flows[0]! >= 0) return 0;
  let owed = outlay;
  for (let year = 0; year < flows.length; year++) {
    const repaid = flows[year]! * (year === flows.length - 1 ? lastYear : 1);
    if (repaid > 0 && repaid >= owed) return year + owed / flows[year]!;
    owed -= repaid;
  }
  return Infinity;
}

/** The search goes out in steps of ln(1 + rate) that grow, as far as rates of about -99.9 % and 100,000 %. */
const SEARCH = { firstStep: 0.01, growth: 1.25, furthest: 7 };

/**
 * The root of a present value whose rate is nearest to that at `start`. With none, it is minus infinity where the flows
 * lose at every rate, and infinity where they gain at every rate.
 */
function nearestRoot(value: (logRate: number) => number, start: number): number {
  const atStart = value(start);
  if (atStart === 0) return start;
  const distance = (logRate: number) => Math.abs(Math.exp(logRate) - Math.exp(start));
  let nearest = atStart > 0 ? Infinity : -Infinity;
  let least = Infinity;
  // The usual flows have their root on the side that the sign points to, so that side is searched first.
  for (const direction of atStart > 0 ? [1, -1] : [-1, 1]) {
    let [from, atFrom] = [start, atStart];
    for (
      let step = SEARCH.firstStep;
      Math.abs(from) < SEARCH.furthest && distance(from) < least;
      step *= SEARCH.growth
    ) {
      const to = from + direction * step;
      const atTo = value(to);
      if (atTo * atStart <= 0) {
        const root = rootBetween(value, from, atFrom, to, atTo);
        if (distance(root) < least) [nearest, least] = [root, distance(root)];
        break;
      }
      [from, atFrom] = [to, atTo];
    }
  }
  return nearest;
}

/** The Illinois method: false position, which halves the value at an end that has stayed put. */
function rootBetween(value: (x: number) => number, a: number, atA: number, b: number, atB: number): number {
  for (let round = 0; round < 100 && atB !== 0 && Math.abs(b - a) > ROUNDING; round++) {
    const secant = b - (atB * (b - a)) / (atB - atA);
    const next = Number.isFinite(secant) ? secant : (a + b) / 2;
    const atNext = value(next);
    if (atNext * atB < 0) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [next, atNext];
  }
  return b;
}
