// The picture of a trial and "What costs most", against the event log and hours worked by hand.
import { timelineEvents, trialPicture } from "@owt/core";
import { expect, test } from "vitest";
import { runJson } from "../../src/data/run-json.ts";
import { documentOf } from "../../src/subjects.ts";
import { AT_SEA } from "./scenarios.ts";
import { findingsOf } from "./support.ts";

const sectionOf = (findings, id, detail = "full") => documentOf(findings, detail).sections.find((one) => one.id === id);
const hoursBy = (stretches) => stretches.map(({ state, from, to }) => [state, Number((to - from).toFixed(6))]);

/** Ordered for 240 h, out 5 h, unhook 10 h, tow 20 h, repair 100 h, tow 20 h, hook up 10 h. */
const TOWED = `
site { turbines = 1, distance_to_base = 100 km }
components { bearing { rate = 0.5 /yr, repair_time = 100 h, technicians = 6, vessel = tug } }
logistics {
  vessel tug {
    round_the_clock = true, speed = 20 km/h, tow_speed = 5 km/h, hookup_time = 10 h, berths = 2
    charter = 10 d, mobilisation_time = 10 d
  }
}
simulation { horizon = 30 yr, trials = 2, warm_up = 1 yr }`;

test("a tow is told as it is worked by hand", async () => {
  const findings = await findingsOf(TOWED);
  const { scenario } = findings.outcomes[0];
  const { boats, stop } = trialPicture(scenario, scenario.logistics);
  expect(hoursBy(boats[0].stretches).slice(0, 8)).toEqual([
    ["on order", 240],
    ["at sea", 5],
    ["at the farm", 10],
    ["towing", 20],
    ["in port", 100],
    ["towing", 20],
    ["at the farm", 10],
    ["at sea", 5],
  ]);
  const chart = sectionOf(findings, "timeline")
    .charts()
    .find(({ lead }) => lead);
  expect(chart.lead).toMatch(
    /trial 1, and stood for 16.9 d: 10.0 d waiting for a vessel, 4.2 d of work and 2.7 d under way/,
  );
  expect(timelineEvents(scenario, scenario.logistics, 0)).toContainEqual(
    expect.objectContaining({ event: "fails", hour: stop.from }),
  );
});

test("the weather that is drawn is the weather that the boats met, and every hour of the stop has a cause", async () => {
  for (const seed of [1, 2, 3]) {
    const text = `${AT_SEA}simulation.trials = 2\nsimulation { warm_up = 1 yr, seed = ${seed} }`;
    const { scenario } = (await findingsOf(text)).outcomes[0];
    const { stop, window, boats, vessels, wavesM } = trialPicture(scenario, scenario.logistics);
    const spent = stop.stretches.reduce((hours, { from, to }) => hours + to - from, 0);
    expect(spent).toBeCloseTo(stop.to - stop.from, 6);
    const start = Math.floor(window.from);
    const exposed = boats.flatMap(({ vessel, stretches }) => {
      const { maxWaveM, endurance } = vessels.find(({ name }) => name === vessel);
      return stretches
        .filter(({ state }) => !endurance && (state === "at the farm" || state === "towing"))
        .flatMap(({ from, to }) => wavesM.slice(Math.ceil(from) - start, Math.floor(to) - start))
        .map((wave) => wave / maxWaveM);
    });
    expect(exposed.length).toBeGreaterThan(30);
    expect(Math.max(...exposed)).toBeLessThanOrEqual(1);
  }
});

test("a farm whose turbines never stop for a team has no picture", async () => {
  const findings = await findingsOf(TOWED.replace("0.5 /yr", "0 /yr"));
  expect(sectionOf(findings, "timeline").charts()).toEqual([]);
});

test("the rows that are shown add up to the result, in the table and in JSON", async () => {
  const findings = await findingsOf(`${AT_SEA}simulation.trials = 10`);
  const { mean } = findings.outcomes[0].results.opex_and_lost_revenue;
  const [{ rows, columns }] = sectionOf(findings, "impact", "brief").tables;
  const totals = rows.map((row) => row[columns.findIndex(({ label }) => label === "Total")].value);
  expect(rows.slice(3).map((row) => row[1].text)).toEqual(["Salaries", "Contract fee", "Damages", "In all"]);
  expect(totals.pop()).toBeCloseTo(mean / 1e6, 8);
  expect(totals.reduce((a, b) => a + b)).toBeCloseTo(mean / 1e6, 8);
  const { by_mode: modes, rest } = runJson(findings).scenarios[0].impact;
  const amounts = [...modes.map(({ total }) => total.mean), ...Object.values(rest).map(({ value }) => value)];
  expect(amounts.reduce((a, b) => a + b)).toBeCloseTo(mean, 2);
});

test("with no money it ranks by the energy that is lost", async () => {
  const findings = await findingsOf(TOWED);
  const [{ title, rows }] = sectionOf(findings, "impact").tables;
  expect(title).toBe("What loses most energy, for the farm");
  expect(rows[0][2].value).toBeCloseTo(100 * (1 - findings.outcomes[0].results.energy_availability.mean), 8);
});

test("the results say that their error includes the luck of synthetic weather, where there is weather", async () => {
  const notesOf = async (text) => sectionOf(await findingsOf(text), "results").tables[0].notes.join(" ");
  const windy = TOWED.replace("turbines = 1", "turbines = 1, waves { mean_height = 1 m }").replace(
    "berths = 2",
    "berths = 2, max_wave = 3 m",
  );
  expect(await notesOf(windy)).toContain("the same 50 years of weather. The ± includes");
  expect(await notesOf(TOWED)).not.toContain("weather");
});
