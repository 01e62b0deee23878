// Oracles: means worked by hand. A quarter of the time has 4 m/s and the rest 8; a Weibull mean is A Γ(1 + 1/k).
import { expect, it } from "vitest";
import { meanSpeed } from "@owt/core";
import { refusal } from "./support.ts";
import { messages, TAB, WINDIO_TABLE, WINDIO_WEIBULL, windOf } from "./samples.ts";

const WEIBULL = 0.25 * 8 * (Math.sqrt(Math.PI) / 2) + 0.75 * 10;
const meanOf = async (text, name = undefined, options = {}) =>
  meanSpeed((await windOf(text, { heightM: 70, ...options }, name)).climate);

it.each([
  ["a WAsP table, labelled by upper edges", TAB, "a.tab", 7],
  ["a WAsP table with a speed factor", TAB.replace("2 1.0", "2 1.1"), "a.tab", 7.7],
  ["windIO probabilities", WINDIO_TABLE, "a.yaml", 7],
  ["windIO sectors", WINDIO_WEIBULL, "a.yaml", WEIBULL],
  ["Weibull by sector", "Sector,A (m/s),k,Frequency (%)\nN,8,2,25\nS,10,1,75\nAll,9.5,1.2,100", "a.csv", WEIBULL],
  ["numbered sectors", "Name,A,k,f\nSector 01,8,2,25\nSector 02,10,1,50\nSector 03,10,1,25", "a.csv", WEIBULL],
  ["frequencies out of order", "Speed,Frequency\n10,45%\n2,20%\n6,35%", "a.csv", 7],
  ["a wind rose", "ws,wd,freq_val\n2,0,0.2\n6,0,0.1\n10,0,0.45\n6,180,0.25", "a.csv", 7],
  ["hours in ranges", "Wind speed (m/s);Hours\n0-4;1752\n4-8;3066\n8-12;3942\nTotal;8760", "a.csv", 7],
  ["bins with both edges", "From (km/h),To (km/h),Probability\n0,14.4,0.2\n14.4,28.8,0.35\n28.8,43.2,0.45", "a.csv", 7],
  ["a column for each sector", "Speed,N,E,S,W\n2,5,5,5,5\n6,35,,,\n10,0,0,40,5", "a.csv", 7],
  ["sectors named by their ranges", "Speed,315-45,45-135,135-225,225-315\n2,5,5,5,5\n6,35,,,\n10,0,0,40,5", "a.csv", 7],
])("reads %s", async (_, text, name, mean) => {
  expect(await meanOf(text, name)).toBeCloseTo(mean, 9);
});

it("takes a .tab that is only tab-separated for a table", async () => {
  expect(await meanOf("Speed\tFrequency\n2\t20\n6\t35\n10\t45", "a.tab")).toBeCloseTo(7, 9);
});

it("warns of two columns of frequencies, and reads the one named", async () => {
  const text = "Speed,Frequency 40 m,Frequency 70 m\n2,100,20\n6,0,35\n10,0,45";
  expect(messages(await windOf(text))).toContain("could each be the frequency");
  const wind = await windOf(text, { column: "Frequency 70 m" });
  expect([wind.heightM, +meanSpeed(wind.climate).toFixed(9)]).toEqual([70, 7]);
});

it("warns of frequencies that do not make a whole", async () => {
  expect(messages(await windOf("Speed,Frequency\n6,35\n10,45", { heightM: 70 }))).toContain("add up to 80");
});

it.each([
  ["a WAsP table that was cut short", TAB.replace("12 0 600\n", ""), "a.tab", "rows are missing"],
  ["swapped Weibull parameters", "A,k\n2,14", "a.csv", "Weibull scale of 2"],
  ["a power curve", "Wind speed,Power\n3,0\n4,80\n5,200\n6,400\n7,700\n8,900", "a.csv", "not a series"],
  [
    "a resource on a grid",
    WINDIO_WEIBULL.replace("10], dims: [wind_direction]", "10], dims: [x]"),
    "a.yaml",
    'varies by "x"',
  ],
])("refuses %s", async (_, text, name, cause) => {
  expect((await refusal(windOf(text, { heightM: 70 }, name))).message).toContain(cause);
});
