// Oracles: the points that each synthetic file was written from, and P = ½ ρ A Cp v³.
import { expect, it } from "vitest";
import { powerAt } from "../../core/src/wind/power-curve.ts";
import { refusal } from "./support.ts";
import { curveOf, CURVES, messages, pointRows, POINTS, POW } from "./samples.ts";

const pointsOf = ({ curve }) => curve.speedsMs.map((speed, i) => [+speed.toFixed(6), +curve.powersKw[i].toFixed(6)]);
const HEADER = "Wind speed (m/s),Power (kW)";

it.each(Object.entries(CURVES))("reads %s", async (_, { text, options, name }) => {
  const read = await curveOf(text, options, name);
  expect(pointsOf(read)).toEqual(POINTS);
  expect([read.curve.density, read.notes]).toEqual([1.225, []]);
});

it("reads a .pow from 1 m/s to its cut-out", async () => {
  const { curve } = await curveOf(POW, {}, "a.pow");
  expect([3, 4, 12, 12.01].map((speed) => powerAt(curve, speed))).toEqual([0, 80, 2000, 0]);
});

it.each(["WAsP", "a column for each density"])("takes the density nearest the site's from %s", async (format) => {
  const { text, options, name } = CURVES[format];
  const { curve } = await curveOf(text, { ...options, density: 1.05 }, name);
  expect([curve.density, powerAt(curve, 8)]).toEqual([1, 720]);
});

it.each([
  `Air density (kg/m3),1.15\n${HEADER}`,
  `Mode 0 at 1.15 kg/m³\n${HEADER}`,
  "Wind speed,Power at 1.15 kg/m3 (kW)",
])("keeps the density that a table states (%#), so that it is not corrected twice", async (header) => {
  const read = await curveOf(pointRows(header));
  expect([read.curve.density, pointsOf(read)]).toEqual([1.15, POINTS]);
});

it("follows the cube between windIO's power coefficients", async () => {
  const text =
    "rotor_diameter: 100\nperformance:\n  rated_power: 3.0e+6\n  Cp_curve: {Cp_values: [0.4, 0.4], Cp_wind_speeds: [4, 25]}";
  const { curve } = await curveOf(text, {}, "a.yaml");
  expect(powerAt(curve, 8)).toBeCloseTo((0.5 * 1.225 * Math.PI * 50 ** 2 * 0.4 * 8 ** 3) / 1000, 6);
  expect(powerAt(curve, 15)).toBe(3000);
});

it("makes the cubic from windIO's ratings", async () => {
  const text = "performance: {rated_power: 3000000, cutin_wind_speed: 4, rated_wind_speed: 12, cutout_wind_speed: 25}";
  expect(powerAt((await curveOf(text, {}, "a.yaml")).curve, 8)).toBeCloseTo((3000 * (512 - 64)) / (1728 - 64), 6);
});

it("passes over an empty point, sorts the rest, and keeps negative power", async () => {
  const read = await curveOf(`${HEADER}\n12,2000\n2,-5\n6,\n4,80\n,900`);
  expect(pointsOf(read)).toEqual([
    [2, -5],
    [4, 80],
    [12, 2000],
  ]);
  expect(read.reading.dropped).toEqual({ empty: 2 });
  expect(messages(read)).toContain("has no speed");
});

it("takes two rows at the cut-out speed for a step, in either order", async () => {
  const { curve } = await curveOf(`${HEADER}\n3,0\n12,2000\n25,0\n25,2000\n30,0`);
  expect([24.9, 25, 25.1].map((speed) => powerAt(curve, speed))).toEqual([2000, 2000, 0]);
});

it("refuses YAML that gives a key twice", async () => {
  expect((await refusal(curveOf(`${CURVES["FLORIS 4"].text}  power: [1, 2]`, {}, "a.yaml"))).message).toContain(
    '"power" twice',
  );
});

it.each([
  ["many turbines and no model", CURVES["a row for each turbine"].text, "holds 2 power curves"],
  ["no unit and no rating", pointRows("Wind speed,Power"), "no unit of power"],
  ["two curves in one column", `${HEADER}\n3,0\n8,900\n8,950`, "2 different powers"],
  ["two columns of one name", pointRows(`${HEADER},Power (kW)`, (v, p) => `${v},${p},1`), "Several columns"],
  ["a fill value", `${HEADER}\n3,0\n8,-999\n12,2000`, "No turbine gives -999"],
  ["a mark that could be either", "Wind speed;Power (kW)\n3;0\n10;1.500", "decimal or a number of thousands"],
])("refuses %s", async (_, text, cause) => {
  expect((await refusal(curveOf(text))).message).toContain(cause);
});
