// Seeded synthetic data, whose truth is known.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { average, range, total } from "@owt/core";
import { fitStudy } from "../../src/index.ts";
import { stratifiedFolds } from "../../src/statistics/folds.ts";
import { gaussianKernel, solveDual } from "../../src/statistics/svm.ts";
import { chooseCount, silhouette, twoStep } from "../../src/statistics/two-step.ts";
import { generatorFor } from "../../../core/src/uncertainty/streams.ts";
import { normalCdf } from "../../../core/src/uncertainty/variates.ts";
import { messages, normal, study, TIMES, turbine } from "./support.ts";

const CLASSIFIERS = ["logistic", "neural_network", "knn", "svm"];
const exponential = (random) => -Math.log(1 - random());

describe("95 % intervals hold the true hazard ratio", () => {
  /** Rows of a turbine are alike through a Gaussian copula, which leaves each row's own hazard as it is. */
  async function coverage(likeness, options) {
    const random = generatorFor("coverage", String(likeness));
    let held = 0;
    for (let fleet = 0; fleet < 300; fleet++) {
      const rows = range(60).flatMap((id) => {
        const shared = normal(random);
        return range(4).map(() => {
          const life =
            -Math.log(normalCdf(Math.sqrt(likeness) * shared + Math.sqrt(1 - likeness) * normal(random))) /
            (id % 2 ? 2 : 1);
          const end = 3 * exponential(random);
          return { id, design: id % 2, days: Math.min(life, end), failed: Number(life < end) };
        });
      });
      const columns = new Map(
        Object.keys(rows[0]).map((name) => [
          name,
          { kind: "number", values: new Float64Array(rows.map((row) => row[name])) },
        ]),
      );
      const { regression } = await fitStudy(
        { name: "s", method: "cox", ...TIMES, factors: ["design"], ...options },
        { rows: rows.length, columns },
      );
      const [{ low, high }] = regression.terms;
      held += Number(low < 2 && 2 < high);
    }
    return held / 300;
  }

  // Three standard errors of a share of 95 % among 300.
  test("of independent rows", async () => expect(Math.abs((await coverage(0, {})) - 0.95)).toBeLessThan(0.038));
  test("of clustered rows", async () =>
    expect(Math.abs((await coverage(0.6, { cluster: "id" })) - 0.95)).toBeLessThan(0.038));
  test("but not where the clusters are ignored", async () => expect(await coverage(0.6, {})).toBeLessThan(0.85));
});

describe.each(CLASSIFIERS)("%s", (method) => {
  test("does not beat the majority on noise", async () => {
    const random = generatorFor("noise", "");
    const leads = [];
    for (let table = 0; table < 4; table++) {
      const rows = range(150).map(() => ({
        y: Number(random() < 0.6),
        a: random(),
        b: random(),
        c: "pqr"[Math.floor(3 * random())],
      }));
      const result = await study(method, { outcome: "y", factors: ["a", "b", "c"], folds: 5 }, rows);
      expect(result.validation.beatsMajority).toBe(false);
      expect(messages(result)).toMatch(/not clearly better/);
      leads.push(result.validation.accuracy - result.validation.majority);
    }
    expect(average(leads)).toBeLessThan(0.01);
  });

  test("learns a plain effect whatever its unit, and gives the same bits again", async () => {
    const random = generatorFor("plain", "");
    const rows = range(200).map((i) => ({
      y: i % 2 ? "yes" : "no",
      signal: 0.01 * (2 * (i % 2) + normal(random)),
      noise: 1e6 * random(),
    }));
    const fit = () =>
      study(
        method,
        { outcome: "y", factors: ["signal", "noise"], folds: 5, predict: turbine({ signal: 0.022, noise: 5e5 }) },
        rows,
      );
    const result = await fit();
    // The best possible is Φ(1) = 84 %.
    expect(result.validation).toMatchObject({ beatsMajority: true, majority: 0.5, classes: ["y=no", "y=yes"] });
    expect(result.validation.accuracy).toBeGreaterThan(0.77);
    expect(total(result.validation.confusion.flat())).toBe(200);
    expect(result.predictions[0].probability).toBeGreaterThan(0.75);
    expect(await fit()).toEqual(result);
  });
});

test.each(CLASSIFIERS.slice(1))("%s learns an interaction", async (method) => {
  const random = generatorFor("xor", "");
  const rows = range(200).map((i) => ({
    a: "pq"[i % 2],
    b: "pq"[(i >> 1) % 2],
    c: random(),
    y: Number((i % 2 !== (i >> 1) % 2) !== random() < 0.1),
  }));
  const { validation, importance } = await study(method, { outcome: "y", factors: ["c", "a", "b"], folds: 5 }, rows);
  expect(validation.accuracy).toBeGreaterThan(0.85);
  if (importance)
    expect(importance.at(-1)).toMatchObject({ name: "c", share: expect.toSatisfy((share) => share < 0.1) });
});

test("a turbine's rows stay in one fold, so knowing the turbine is no help", async () => {
  const random = generatorFor("leak", "");
  const rows = range(60).flatMap((id) => Array(6).fill({ id, a: random(), b: random(), y: Number(random() < 0.5) }));
  const options = { outcome: "y", factors: ["a", "b"] };
  expect((await study("knn", options, rows)).validation.accuracy).toBeGreaterThan(0.95);
  expect((await study("knn", { ...options, cluster: "id" }, rows)).validation.beatsMajority).toBe(false);
});

test("folds test every row once, keep clusters whole and share out each class", () => {
  const rows = fc.array(fc.tuple(fc.nat(1), fc.nat(9)), { minLength: 1, maxLength: 60 });
  fc.assert(
    fc.property(rows, fc.integer({ min: 2, max: 10 }), (pairs, folds) => {
      const [labels, clusters] = [
        Uint8Array.from(pairs, ([label]) => label),
        Int32Array.from(pairs, ([, cluster]) => cluster),
      ];
      const grouped = stratifiedFolds(labels, folds, generatorFor("", ""), clusters);
      expect(grouped.flatMap((split) => split.test).sort((a, b) => a - b)).toEqual(range(pairs.length));
      for (const { train, test } of grouped)
        expect(test.length > 0 && !test.some((i) => train.some((j) => clusters[i] === clusters[j]))).toBe(true);
      const ones = stratifiedFolds(labels, folds, generatorFor("", "")).map((split) =>
        total(split.test.map((i) => labels[i])),
      );
      expect(Math.max(...ones) - Math.min(...ones)).toBeLessThanOrEqual(1);
    }),
    { seed: 1 },
  );
});

test("the machine meets the Karush-Kuhn-Tucker conditions", () => {
  const random = generatorFor("kkt", "");
  const labels = Uint8Array.from(range(80), (i) => i % 2);
  const kernel = gaussianKernel(
    { rows: 80, width: 2, x: Float64Array.from(range(160), (i) => normal(random) + 1.5 * labels[i >> 1]) },
    0.5,
  );
  const { weights, bias } = solveDual(kernel, labels, range(80));
  expect(total(weights)).toBeCloseTo(0, 10);
  labels.forEach((label, i) => {
    const sign = 2 * label - 1;
    const margin = sign * (total(weights.map((weight, j) => weight * kernel[i][j])) + bias);
    expect(sign * weights[i]).toSatisfy((alpha) => alpha > -1e-9 && alpha < 1 + 1e-9);
    if (sign * weights[i] > 1e-9) expect(margin).toBeLessThan(1.001);
    if (sign * weights[i] < 1 - 1e-9) expect(margin).toBeGreaterThan(0.999);
  });
});

test("the default label keeps a censored row only once it has run past 80 days", async () => {
  const cases = [
    [39, 1, 0],
    [40, 1, 0],
    [80, 1, 0],
    [81, 1, 0],
    [39, 0, 0],
    [80, 0, 0],
    [81, 0, 0],
    [200, 1, 90],
  ];
  const rows = range(48).map((i) => ({
    hours: 24 * cases[i % 8][0],
    failed: cases[i % 8][1],
    entry: 24 * cases[i % 8][2],
    x: i % 5,
  }));
  const { dropped, validation } = await study(
    "logistic",
    { time: "hours", event: "failed", entry: "entry", factors: ["x"] },
    rows,
  );
  expect(Object.values(dropped)).toEqual([6, 12, 12]);
  expect(validation.confusion.map(total)).toEqual([12, 6]);
});

describe("two_step", () => {
  test.each([2, 3, 5])("finds %d planted clusters", async (count) => {
    const random = generatorFor("planted", String(count));
    const rows = range(600).map((i) => ({
      kind: "abcde"[i % count],
      x: 8 * (i % count) + normal(random),
      y: 8 * ((2 * (i % count)) % 5) + normal(random),
    }));
    const { clustering, predictions } = await study(
      "two_step",
      { factors: ["kind", "x", "y"], predict: turbine({ kind: "b", x: 8, y: 16 }) },
      rows,
    );
    expect(clustering.clusters.map((cluster) => cluster.rows)).toEqual(Array(count).fill(600 / count));
    expect(clustering.silhouette).toBeGreaterThan(0.7);
    expect(clustering.profile.find(({ name }) => name === "kind=b").values[predictions[0].cluster - 1]).toBe(1);
  });

  test("its BIC and distance follow the closed form", () => {
    // Two rows at -1 of one level and two at 1 of another. Together ξ = -4 (½ ln 2 + ln 2); apart it is 0.
    const design = { rows: 4, width: 3, x: Float64Array.of(-1, 1, 0, -1, 1, 0, 1, 0, 1, 1, 0, 1) };
    const [one, two] = twoStep({ design, numbers: 1, categories: 1 }, generatorFor("", ""));
    expect(one.bic).toBeCloseTo(12 * Math.LN2 + 3 * Math.log(4), 12);
    expect(two.bic).toBeCloseTo(6 * Math.log(4), 12);
    expect(two.distance).toBeCloseTo(6 * Math.LN2, 12);
  });

  test("the count follows the rule", () => {
    const count = (bics, distances) =>
      chooseCount(bics.map((bic, i) => ({ clusters: i + 1, bic, distance: distances[i] })));
    const bics = [1000, 500, 300, 200, 190, 185];
    expect(count(bics, [0, 90, 30, 20, 10, 0.1])).toBe(2);
    expect(count(bics, [0, 66, 30, 20, 10, 0.1])).toBe(4);
    expect(count([100, 101, 90], [0, 5, 1])).toBe(1);
  });

  test("the silhouette of 0, 1 and 4, 5 is the mean of 7/9 and 5/7", () => {
    expect(silhouette({ rows: 4, width: 1, x: Float64Array.of(0, 1, 4, 5) }, [0, 0, 1, 1])).toBeCloseTo(
      (7 / 9 + 5 / 7) / 2,
      12,
    );
  });
});

test("bayes is not made sure by one last failure among censored rows", async () => {
  // Survival is 2/3 when the one row left fails, so the count is 1 / (2/3).
  const { failure } = (await study("bayes", TIMES, "days,failed\n10,1\n20,0\n50,1")).bayes[0];
  expect(failure[1]).toMatchObject({ alpha: expect.closeTo(2.5, 12), beta: 1 });
});

describe("under heavy censoring", () => {
  const random = generatorFor("censored", "");
  const rows = range(4000).map((i) => {
    const [life, end] = [(i % 2 ? 50 : 200) * exponential(random), 150 * random()];
    const hours = random() < (i % 2 ? 0.8 : 0.3) ? 8 : 30;
    return {
      design: i % 2 ? "direct" : "geared",
      days: Math.min(life, end),
      failed: Number(life < end),
      repair_hours: life < end ? hours : "",
    };
  });
  const options = { ...TIMES, repair: "repair_hours", factors: ["design"], predict: turbine({ design: "geared" }) };

  test("bayes covers the true chances", async () => {
    const { failure, repair } = (await study("bayes", options, rows)).predictions[0].bayes;
    expect(failure).toHaveLength(4);
    for (const { time, low, high } of failure)
      expect(1 - Math.exp(-time / 200)).toSatisfy((truth) => low < truth && truth < high);
    expect(0.3).toSatisfy((truth) => repair[0].low < truth && truth < repair[0].high);
    expect(repair.map(({ failures }) => failures > 0)).toEqual([true, false, false, true]);
  });

  test("the forecast is near the true cost", async () => {
    const result = await study("cost_forecast", { ...options, costs: [1000, 2000, 3000, 4000], folds: 3 }, rows);
    const { probability, cost } = result.predictions[0].forecast;
    // Three standard errors. Dropping the censored rows would give 0.32.
    expect(Math.abs(probability - (1 - Math.exp(-0.3)))).toBeLessThan(0.035);
    expect(cost / probability / 3100).toBeCloseTo(1, 1);
    expect(result.forecast.conditions.map(({ name }) => name)).toEqual(["design=direct", "design=geared"]);
    expect(result.forecast.fleet.cost).toBeCloseTo(average(result.forecast.conditions.map((one) => one.cost)), 6);
    expect(messages(result)).toMatch(/only the first failure/);
  });
});
