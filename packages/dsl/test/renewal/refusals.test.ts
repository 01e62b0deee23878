import { expect, test } from "vitest";
import { faultsOf, holds } from "../language/helpers.ts";
import { diagnosticsOf, valuesOf } from "../support.ts";

const WEAR = "weibull(shape = 3, scale = 12 yr)";
const EVEN = "[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]";
const AGEING = "ageing = power_law(shape = 3, age = 10 yr)";
const part = (properties) => `components { gearbox { ${properties}, downtime = 1 d } }\n`;
const WORN = part(`life = ${WEAR}`);
const task = (properties, name = "swap") => `maintenance { ${name} { ${properties} } }\n`;
const SWAP = task("every = 7 yr, renews = gearbox");
const SPREAD = "let k = lognormal(mean = 1, cov = 20 %)\n";
const TWO_LIVES = `components { gearbox { mode a { life = 5 yr, downtime = 1 d }, mode b { life = 6 yr, downtime = 1 d } } }\n`;

test.each([
  [part(`rate = 1 /yr, life = 3 yr`), "alternatives: life"],
  [part(`life = ${WEAR}, ${AGEING}`), "alternatives: ageing"],
  [part(`life = ${WEAR}, seasonal = ${EVEN}`), "alternatives: seasonal"],
  [part("life = 3 yr * year"), "wrong-type: 3 yr * year"],
  [part("life = weibull(shape = 3)"), "bad-arguments: weibull(shape = 3)"],
  [part("life = weibull(shape = 3, mean = 9 yr)"), "bad-arguments: weibull(shape = 3, mean = 9 yr)"],
  [part("life = weibull(shape = 0, scale = 9 yr)"), "bad-arguments: 0"],
  [part("life = weibull(shape = 2, scale = -9 yr)"), "bad-arguments: -9 yr"],
  [SPREAD + part(`life = ${WEAR} + 1 yr * k`), `inconsistent: ${WEAR} + 1 yr * k`],
  [`let k = normal(mean = 1, sd = 0.3)\n${part(`life = ${WEAR} * k`)}`, `out-of-range: ${WEAR} * k`],
  [SPREAD + part("life = 9 yr * k"), "warning implausible: 9 yr * k"],
  [`${WORN}site { age = 40 yr }`, `inconsistent: ${WEAR}`],
  [`${WORN}simulation.failures = bernoulli`, "inconsistent: life"],
  [`${part("life = 8 d")}site { turbines = 900 }`, "too-large: 8 d"],
  [part("rate = 1 /yr, seasonal = 2"), "wrong-type: 2"],
  [part("rate = 1 /yr, seasonal = [1, 2]"), "wrong-type: [1, 2]"],
  [part(`rate = 1 /yr, seasonal = ${EVEN.replaceAll("1", "0")}`), `out-of-range: ${EVEN.replaceAll("1", "0")}`],
  [part("rate = 1 /yr") + SWAP, "missing-property: gearbox"],
  [WORN + task("every = 7 yr, renews = gerbox"), "unknown-name: gerbox"],
  [WORN + task("every = 7 yr, renews = gearbox, first_due = 2 yr"), "inconsistent: 2 yr"],
  [SPREAD + WORN + task("every = 7 yr * k, renews = gearbox"), "inconsistent: 7 yr * k"],
  [WORN + SWAP + task("every = 9 yr, renews = gearbox", "again"), "inconsistent: gearbox"],
  [TWO_LIVES + SWAP, "inconsistent: gearbox"],
  [`${part(`life = ${WEAR}, shared_by = 2`)}${SWAP}site { turbines = 4 }`, "inconsistent: gearbox"],
  [`${WORN}${SWAP}site { age = 8 yr }`, "warning implausible: 7 yr"],
  [part(`rate = 1 /yr, ${AGEING}`) + task("every = 7 yr", "gearbox"), "warning unused: gearbox"],
  [WORN + task("every = 7 yr", "gearbox_exchange"), "warning unused: gearbox_exchange"],
])("%s gives %s", async (text, fault) =>
  expect(await faultsOf(`${text}\nsimulation { horizon = 25 yr }`)).toEqual([fault]),
);

test.each([
  part("rate = 1 /yr") + task("every = 7 yr", "gearbox"),
  WORN + SWAP + task("every = 2 yr", "gearbox_overhaul"),
  WORN + task("every = 2 yr", "gearbox_oil"),
  TWO_LIVES + task("every = 4 yr, renews = b"),
  SPREAD + part(`life = ${WEAR} / k`),
])("%s is sound", async (text) => expect(await faultsOf(`${text}simulation { horizon = 25 yr }`)).toEqual([]));

test("a life of nothing is refused", async () =>
  expect(await faultsOf(part("life = 0 yr"))).toContain("out-of-range: 0 yr"));

test("a mode may still be called `life` or `seasonal`", () =>
  holds(`components { a { mode life { rate = 1 /yr, downtime = 1 h }, mode seasonal { rate = 2 /yr, downtime = 1 h } } }
simulation { failures = expected }
expect components.a.life.rate == 1 /yr
variant "changed" {
  components.a.seasonal.rate = 4 /yr
  components.a.life = none
  expect failures == 4 /yr
}`));

test("a table's column of lives is not read in silence", async () => {
  const files = { "modes.csv": "Component,Life (yr),Downtime (h)\ngearbox,12,100\n" };
  const found = await diagnosticsOf('components { file = "modes.csv" }', files);
  expect(found.map(({ code }) => code).sort()).toEqual(["dropped-rows", "missing-property"]);
  expect(found.map(({ remedy }) => remedy).join()).toContain("weibull(shape");
});

test.each(["life = 4 yr", "rate = by_year([[1, 0.1 /yr], [6, 0.3 /yr]])"])(
  "a log leaves `%s` as it is, and says so",
  async (written) => {
    const rows = ["2020-01-05", "2020-06-01", "2021-03-01", "2021-12-20"].map((day) => `T1,${day},gearbox\n`);
    const files = { "log.csv": `Turbine,Start,Component\n${rows.join("")}` };
    const text = `${part(written)}history { file = "log.csv", update = true }
simulation { horizon = 10 yr, failures = expected }`;
    expect((await diagnosticsOf(text, files)).map(({ message }) => message).join()).toContain("does not update");
    expect((await valuesOf(text, ["failures in /yr"], { files }))[0]).toBeCloseTo(0.2, 9);
  },
);

test.each([
  [5, 0],
  [6, 1],
])("a life of %i distributions gets %i warning that its table is rough", async (count, warnings) => {
  const lives = Array(count).fill("weibull(shape = 2, scale = 30 yr)").join(", ");
  const found = await diagnosticsOf(`components { gear { life = min(${lives}), downtime = 1 d } }`);
  expect(found.filter(({ message }) => message.includes("combines over 5"))).toHaveLength(warnings);
});
