// Oracles: every sample evaluated by itself, and the midpoint rule on the Weibull density.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { meanPower } from "../src/wind/mean-power.ts";
import { shearHeights } from "../src/wind/shear.ts";
import { cubicCurve, cutOffAt, drawFrom, simulate } from "../src/index.ts";
import { scenarioOf } from "./support.ts";

const CURVE = { speedsMs: [3, 5, 8.3, 12, 25], powersKw: [40, 400, 2000, 5000, 5000], density: 1.225 };

function powerOf(speed, cutOut = 25) {
  const i = CURVE.speedsMs.findIndex((limit) => limit >= speed);
  if (speed < 3 || speed > cutOut || i < 0) return 0;
  const [v0, v1, p0, p1] = [CURVE.speedsMs[i - 1], CURVE.speedsMs[i], CURVE.powersKw[i - 1], CURVE.powersKw[i]];
  return i === 0 ? p1 : p0 + ((p1 - p0) * (speed - v0)) / (v1 - v0);
}

const series = (speeds) => ({
  kind: "series",
  speedsMs: Float64Array.from(speeds),
  runs: [{ start: 0, end: speeds.length }],
});
const powerIn = (speeds, curve = CURVE, conditions = {}) =>
  meanPower(series(speeds), curve, { factor: 1, ...conditions }).yearKw;
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

function weibullMean(f, scale, shape) {
  let total = 0;
  for (let v = 0.0005; v < 40; v += 0.001)
    total += f(v) * (shape / scale) * (v / scale) ** (shape - 1) * Math.exp(-((v / scale) ** shape)) * 0.001;
  return total;
}

describe("mean power", () => {
  it("of a binned series equals that of its samples", () => {
    const speed = fc.oneof(
      fc.double({ min: 0, max: 40, noNaN: true }),
      fc.constantFrom(0, 3, 2.999, 12, 24.999, 25, 25.001),
    );
    fc.assert(
      fc.property(
        fc.array(speed, { minLength: 1, maxLength: 300 }),
        fc.constantFrom(1, 1.0457),
        fc.constantFrom(25, 20, 11.1),
        (speeds, factor, cutOut) => {
          fc.pre(speeds.every((v) => v * factor <= cutOut || v * factor > cutOut + 1e-9));
          expect(powerIn(speeds, cutOffAt(CURVE, cutOut), { factor })).toBeCloseTo(
            mean(speeds.map((v) => powerOf(v * factor, cutOut))),
            6,
          );
        },
      ),
      { seed: 3, numRuns: 300 },
    );
  });

  it("stops above the table's end, though it has no closing zero", () => {
    expect(powerIn([25.01, 30])).toBe(0);
  });

  it("takes the running side where two rows share the cut-out speed", () => {
    const stepped = { ...CURVE, speedsMs: [...CURVE.speedsMs, 25, 30], powersKw: [...CURVE.powersKw, 0, 0] };
    expect([24.99, 25, 25.01].map((speed) => powerIn([speed], stepped))).toEqual([5000, 5000, 0]);
  });

  it("counts only the part of a table's bin that lies below cut-out", () => {
    expect(
      meanPower({ kind: "frequencies", edgesMs: [24.75, 25.75], shares: [1] }, CURVE, { factor: 1 }).yearKw,
    ).toBeCloseTo(1250, 6);
  });

  it("never goes below zero between points that are not", () => {
    const foot = { speedsMs: [0, 3, 3.2, 4], powersKw: [0, 0, 300, 310], density: 1.225 };
    for (let speed = 0; speed < 5; speed += 0.05) expect(powerIn([speed], foot)).toBeGreaterThanOrEqual(0);
  });

  it("sums over whole-number bin centres when given a bin width (Budisetyawan's Eq. 5)", () => {
    expect(powerIn([4.6, 5.4, 25.4, 25.6], CURVE, { binWidthMs: 1 })).toBeCloseTo((400 + 400 + 5000 + 0) / 4, 9);
  });

  it("rises in denser air, while cut-out stays", () => {
    for (const density of [1, 1.3]) {
      const speeds = [2.98, 4, 7, 11.9, 24.9, 25.1];
      const wanted = mean(speeds.map((v) => (v > 25 ? 0 : powerOf(Math.min(25, v * Math.cbrt(density / 1.225))))));
      expect(powerIn(speeds, CURVE, { density })).toBeCloseTo(wanted, 6);
      const measured = { ...series(speeds), densities: new Float64Array(6).fill(density) };
      expect(meanPower(measured, CURVE, { factor: 1, density: "measured" }).yearKw).toBeCloseTo(wanted, 6);
    }
    expect(powerIn([7], CURVE, { density: 1.3 })).toBeGreaterThan(powerIn([7]));
  });

  it("of a Weibull wind and the cubic curve matches quadrature", () => {
    const cubic = (v) => (v < 4 || v > 25 ? 0 : 5000 * Math.min(1, (v ** 3 - 64) / (11.5 ** 3 - 64)));
    const climate = { kind: "sectors", sectors: [{ share: 1, scaleMs: 9, shape: 2.3 }] };
    expect(
      meanPower(climate, cubicCurve(5000, 4, 11.5, 25), { factor: 1 }).yearKw / weibullMean(cubic, 9, 2.3),
    ).toBeCloseTo(1, 4);
  });
});

describe("uncertain wind", () => {
  const gross = async (climate, site = {}) => {
    const wind = {
      climate: { kind: "weibull", speedIs: "scale", speedMs: 9, shape: 2, ...climate },
      toHub: 1,
      annualVariability: 0,
    };
    return (
      await simulate(
        scenarioOf({
          site: { wind, ...site },
          turbine: { curve: CURVE },
          simulation: { trials: 5 },
          costs: { capex: climate.speedMs ?? climate.shape ?? site.airDensity },
        }),
      )
    ).results;
  };

  it.each([
    ["speed", { speedMs: drawFrom({ family: "normal", mean: 9, sd: 1 }, "x") }, {}, (x) => weibullMean(powerOf, x, 2)],
    ["shape", { shape: drawFrom({ family: "normal", mean: 2, sd: 0.2 }, "x") }, {}, (x) => weibullMean(powerOf, 9, x)],
    [
      "density",
      {},
      { airDensity: drawFrom({ family: "uniform", low: 1.1, high: 1.3 }, "x") },
      (x) => weibullMean((v) => (v > 25 ? 0 : powerOf(Math.min(25, v * Math.cbrt(x / 1.225)))), 9, 2),
    ],
  ])("gives each trial the energy of its own %s", async (_, climate, site, exact) => {
    const { capex: draws, gross_aep: energy } = await gross(climate, site);
    draws.trials.forEach((x, i) => expect(Math.abs(energy.trials[i] / (8.76 * exact(x)) - 1)).toBeLessThan(2e-4));
  });
});

it("fits shear between the heights that bracket the hub, or else the two nearest", () => {
  expect(shearHeights([10, 80, 85, 140], 90)).toEqual([85, 140]);
  expect(shearHeights([2, 50, 10], 90)).toEqual([10, 50]);
  expect(shearHeights([50], 90)).toBeUndefined();
});
