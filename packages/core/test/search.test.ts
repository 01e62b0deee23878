// The search on synthetic functions, whose best point is known by their form.
import { describe, expect, test } from "vitest";
import { average, deviation, range } from "../src/common/numbers.ts";
import { changeOf } from "../src/search/estimates.ts";
import { roundsOf } from "../src/search/field.ts";
import { searchGrid } from "../src/search/search.ts";
import { generatorFor } from "../src/uncertainty/streams.ts";

const normal = (next) => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());
const ordered = (...sizes) => sizes.map((size) => ({ size, ordered: true }));

function estimate(values) {
  const effects = Float64Array.from(values);
  return { mean: average(effects), se: deviation(effects) / Math.sqrt(values.length), effects, count: values.length };
}

/** `cost` and `margin` give one trial, from a draw that all points share and one that is the point's own. */
async function search(axes, { cost, margin = undefined, flaw = undefined }, seed = 1) {
  let spent = 0;
  const read = (point, trials, from) => {
    const [all, own] = [generatorFor(from, "shared"), generatorFor(from, point.join())];
    const draws = range(trials).map(() => ({ shared: normal(all), rare: all(), own: normal(own), from }));
    const limit = margin && estimate(draws.map((draw) => margin(point, draw)));
    spent += trials;
    return {
      objective: estimate(draws.map((draw) => cost(point, draw))),
      margins: limit ? [{ ...limit, holds: limit.mean > 0 }] : [],
      flaw: flaw?.(point, trials, from),
    };
  };
  const found = await searchGrid({
    axes,
    trials: { fewest: 8, most: 200 },
    seeds: { race: `race ${seed}`, fresh: `fresh ${seed}` },
    evaluate: async (points, trials, from) => points.map((point) => read(point, trials, from)),
  });
  return { ...found, at: found.best?.point.join(), spent };
}

const overSeeds = (count, run) => Promise.all(range(count).map(run));
const bowl = (point, centre) => point.reduce((sum, value, i) => sum + (value - centre[i]) ** 2, 0);

test("the rounds grow about threefold, and end with all the trials", () => {
  expect([roundsOf(8, 200), roundsOf(8, 10), roundsOf(8, 8)]).toEqual([[8, 23, 68, 200], [10], [8]]);
});

test("a change's interval is Student's (R: t.test(c(1, 3, 2, 5, 4)) gives 3 ± 1.963243)", () => {
  const { change, noise } = changeOf(estimate([10, 20, 30, 40, 50]), estimate([11, 23, 32, 45, 54]));
  expect([change, noise]).toEqual([3, expect.closeTo(1.963243, 5)]);
});

describe("a race", () => {
  test("brings back a point that lost only because the leader's first trials missed a rare, large cost", async () => {
    // The first point costs 10 + 4 % of 1,000 on average, and the second 20. Most runs of eight trials show no such cost.
    const cost = ([i], { rare, own }) => 0.1 * own + (i === 1 ? 20 : 10 + (rare < 0.04 ? 1000 : 0));
    const found = await overSeeds(20, (seed) => search(ordered(2), { cost }, seed));
    expect(found.map(({ at }) => at)).toEqual(Array(20).fill("1"));
  });

  test("finds the bottom of a bowl under far more shared noise, in under a third of a sweep's trials", async () => {
    const cost = (point, { shared, own }) => bowl(point, [3, 6]) + 10 * shared + 1.5 * own;
    const runs = await overSeeds(20, (seed) => search(ordered(10, 10), { cost }, seed));
    expect(runs.map(({ at }) => at)).toEqual(Array(20).fill("3,6"));
    expect(Math.max(...runs.map(({ spent }) => spent))).toBeLessThan((100 * 200) / 3);
  });

  test("keeps a point whose sure cost buys off a rare, large one", async () => {
    // The spare costs 1 and saves 20 in a tenth of the trials, which the first eight often lack.
    const cost = ([spare], { shared, rare }) => 4 * shared + (spare ? 1 : 20 * +(rare < 0.1));
    const runs = await overSeeds(40, (seed) => search(ordered(2), { cost }, seed));
    expect(runs.filter(({ at }) => at === "1").length).toBeGreaterThanOrEqual(38);
  });

  test("gives a value that is free of the winner's luck, and names the equals as ties", async () => {
    const runs = await overSeeds(60, (seed) => search(ordered(8), { cost: (_, { own }) => own }, seed));
    const errors = (which) => average(runs.map(({ best }) => best[which].objective.mean)) * Math.sqrt(200);
    // The least of eight standard normals has a mean of -1.42.
    expect(errors("raced")).toBeLessThan(-1);
    expect(Math.abs(errors("fresh"))).toBeLessThan(0.5);
    expect(average(runs.map(({ tied }) => tied.length))).toBeGreaterThan(6);
  });

  test("follows the fresh trials where they overturn it", async () => {
    const cost = ([i], { own, from }) => 0.01 * own + (from.startsWith("fresh") ? -i : 0);
    const runs = await overSeeds(5, (seed) => search(ordered(2), { cost }, seed));
    expect(runs.map(({ at, tied }) => [at, tied.length])).toEqual(Array(5).fill(["1", 0]));
  });

  test.each([
    ["in a longer run", (trials) => trials > 100],
    ["on fresh trials", (_, from) => from.startsWith("fresh")],
  ])("takes back those put out by a leader that falls behind only %s", async (_, shows) => {
    const flaw = ([i], trials, from) => (i < 2 && shows(trials, from) ? "behind" : undefined);
    expect((await search(ordered(6), { cost: ([i], { own }) => 100 * i + own, flaw })).at).toBe("2");
  });

  test("forgives a point that seems to fall behind in the first few trials alone", async () => {
    const flaw = ([i], trials) => (i === 0 && trials === 8 ? "behind" : undefined);
    expect((await search(ordered(3), { cost: ([i], { own }) => 100 * i + own, flaw })).at).toBe("0");
  });

  test("decides no condition on the first few trials", async () => {
    // Point 2 meets it by 3.5 standard errors of a full run, and fails in a quarter of first rounds.
    const problem = { cost: ([i]) => i, margin: ([i], { own }) => (i - 1.5) / 2 + own };
    const runs = await overSeeds(20, (seed) => search(ordered(6), problem, seed));
    expect(runs.map(({ at }) => at)).toEqual(Array(20).fill("2"));
  });

  test("has no winner where no point meets a condition, and names one that misses it narrowly", async () => {
    const margin = ([i]) => -1 - i;
    expect((await search(ordered(3), { cost: ([i]) => i, margin })).best).toBeUndefined();
    const onTheLimit = { cost: ([i]) => i, margin: ([i], { own }) => i + own };
    const runs = await overSeeds(10, (seed) => search(ordered(3), onTheLimit, seed));
    const missed = runs.filter(({ at }) => at === "1");
    expect(missed.length).toBeGreaterThan(3);
    expect(missed.filter(({ nearMisses }) => nearMisses.join() === "0").length).toBeGreaterThanOrEqual(
      missed.length - 1,
    );
  });
});

describe("a search by neighbours", () => {
  const noise = ({ shared, own }) => 2 * shared + 0.5 * own;
  const cases = {
    "a bowl": [ordered(10, 10, 10, 10), (point) => bowl(point, [2, 7, 4, 5]), "2,7,4,5"],
    "a ridge that rises four steps for one": [
      ordered(12, 48, 20),
      ([x, y, z]) => 4 * (y - 4 * x) ** 2 + (x - 7) ** 2 + (z - 3) ** 2,
      "7,28,3",
    ],
    "a wide hollow beside a deeper one": [
      ordered(100, 100),
      (point) => Math.min(20 + bowl(point, [25, 30]) / 20, bowl(point, [80, 75]) ** 0.5),
      "80,75",
    ],
    "an axis with no order, whose best value moves the other's": [
      [{ size: 10, ordered: false }, ...ordered(40, 30)],
      ([kind, x, y]) => [5, 9, 3, 8, 6, 7, 0, 9, 4, 8][kind] + Math.abs(x - ((kind * 7) % 40)) + Math.abs(y - 11),
      "6,2,11",
    ],
  };

  test.each(Object.entries(cases))("finds the best of %s, in under a twentieth", async (_, [axes, mean, best]) => {
    const cost = (point, draw) => mean(point) + noise(draw);
    const runs = await overSeeds(20, (seed) => search(axes, { cost }, seed));
    expect(runs.filter(({ at }) => at === best).length).toBeGreaterThanOrEqual(19);
    expect(Math.max(...runs.map(({ spent }) => spent))).toBeLessThan((10_000 * 200) / 20);
  });

  test("finds its way to a small corner that meets a condition", async () => {
    const problem = { cost: ([x, y]) => x + y, margin: ([x, y]) => 2.5 - Math.abs(x - 90) - Math.abs(y - 80) * 0.9 };
    expect((await search(ordered(100, 100), problem)).at).toMatch(/^(88,80|90,78)$/);
  });
});
