// Every log here is synthetic.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { intervalsOf, readLog, readTurbineTable, summarise } from "../../src/history/index.ts";
import { InputError } from "@owt/core";
import { fileOf, refusal } from "../../../formats/test/support.ts";
import { day, failuresOf, greenbyte, historyFrom, said, YEAR_2021 } from "./support.ts";

const read = (text, options) => readLog(fileOf(text), options);
const hoursIn = (log) => [...log.rows.length].map((ms) => ms / 3_600_000);

describe("columns", () => {
  test.each([
    "Turbine_ID,Start,End,Component\nA,2021-03-04 10:00,2021-03-04 12:30,Yaw",
    "StationId;TimeOn;TimeOff;Subsystem\nA;04.03.2021 10:00;04.03.2021 12:30;Yaw",
    "Failures of 2021\n\nWTG,Failure date,Downtime (min),Assembly\nA,4 March 2021 10:00,150,Yaw\nTotal,,150,",
    "Unit,Start date,Start time,End date,End time,System\nA,2021-03-04,10:00,2021-03-04,12:30,Yaw",
    "Turbine,Date,From,To,Component\nA,2021-03-04,10:00,12:30,Yaw",
    "Anlage;Beginn;Dauer [h];Komponente\nA;04.03.2021 10:00;2,5;Yaw",
    "turbine,timestamp,downtime_hours,component\nA,2021-03-04T10:00:00Z,2.5,Yaw",
    "Turbine no,Turbine name,Start,Stop,Component\n1,A,2021-03-04 10:00,2021-03-04 12:30,Yaw",
  ])("are found in %j", async (text) => {
    const history = await historyFrom(text, YEAR_2021);
    expect(failuresOf(history)).toEqual([["A", "yaw", 2.5]]);
    expect(history.turbines[0].failures[0].start).toBe(Date.parse("2021-03-04T10:00Z"));
  });

  test("one that tells warnings from faults under another name is pointed out", async () => {
    const text = "Turbine,Start,Level\nA,2021-03-04,Warning\nA,2021-03-05,Fault";
    expect(said(await read(text))).toContain('"Warning" under "Level"');
    expect((await historyFrom(text, { read: { columns: { category: ["Level"] } } })).account.failures).toBe(1);
  });

  test("can be stated, or switched off", async () => {
    const columns = { turbine: ["Mill"], start: ["t0"], component: ["What"], category: [""] };
    const history = await historyFrom("Mill,t0,What,Type\nA,2021-03-04,Yaw,Warning", { read: { columns } });
    expect(failuresOf(history)).toEqual([["A", "yaw", NaN]]);
  });

  test.each([
    ["Turbine,Component\nA,Yaw\nB,7", "No column says when"],
    ["Turbine,Start,Begin\nA,2021-01-01,2021-01-02", "could each be the start"],
    ["Turbine,Start,Duration\nA,2021-01-01,5", "hours, minutes or seconds"],
    ["Turbine,Start\nA,03/04/2021", "day or the month first"],
    ["Turbine,Start\nA,2021-01-01\nA,2021-02-30", "is not a date"],
    ["Turbine,Start,Duration\nA,2021-01-01,long", "is not a duration"],
    ["Turbine,Start,Cost\nA,2021-01-01,5 EUR\nA,2021-01-02,5 GBP", "one currency"],
    ["Turbine,Start,Cost (EUR)\nA,2021-01-01,-5", "negative"],
  ])("%j is refused", async (text, why) => {
    const { message, remedy } = await refusal(read(text));
    expect(`${message} ${remedy}`).toContain(why);
  });
});

describe("cells", () => {
  test("durations are read as people and programs write them", async () => {
    const cells = [
      "26:30:00",
      "26:30",
      "1 days 02:30:00.000000000",
      '"1 day, 2:30:00"',
      "1.02:30:00",
      "P1DT2H30M",
      "1d 2h 30min",
      "26.5 h",
      "1590",
    ];
    const log = await read(
      ["Turbine,Start,Duration", ...cells.map((cell) => `A,2021-01-01 10:00,${cell}`)].join("\n"),
      { durationHours: 1 / 60 },
    );
    expect(hoursIn(log)).toEqual(cells.map(() => 26.5));
  });

  test("a stop keeps its length across midnight and summer time", async () => {
    expect(hoursIn(await read("Turbine,Date,From,To\nA,2021-03-04,23:00,01:00"))).toEqual([2]);
    expect(hoursIn(await read("Turbine,Start,End\nA,2021-10-31T02:30+02:00,2021-10-31T02:15+01:00"))).toEqual([0.75]);
  });

  test("an end that is missing or too early is no length", async () => {
    const log = await read(
      "Turbine,Start,End\nA,2021-03-04 10:00,-\nA,2021-03-05 10:00,2021-03-05 09:00\nA,2021-03-06 10:00,9999-12-31 00:00",
    );
    expect(hoursIn(log)).toEqual([NaN, NaN, NaN]);
    expect(log.notes).toMatchObject([{ line: 3, severity: "warning" }]);
  });

  test("costs add up, in the currency of the header or the cell", async () => {
    const log = await read('Turbine,Start,Parts cost (kEUR),Labour cost\nA,2021-01-01,1.5,"€1,200"\nA,2021-01-02,,');
    expect([log.currency, ...log.rows.cost]).toEqual(["EUR", 2700, NaN]);
  });

  test("costs in no currency are used only once it is stated", async () => {
    const text = "Turbine,Start,Cost\nA,2021-01-01,40";
    expect(said(await read(text))).toContain("no currency");
    expect([...(await read(text)).rows.cost]).toEqual([NaN]);
    expect([...(await read(text, { costUnit: { currency: "GBP", factor: 1000 } })).rows.cost]).toEqual([40_000]);
  });
});

describe("a Greenbyte export", () => {
  const first = greenbyte(
    "Moor 1",
    2021,
    "2020-12-30 08:00:00,2021-01-02 00:00:00,64:00:00,Stop,41,Pitch motor,,Pitch (3),Forced outage",
    "2021-02-01 08:00:00,2021-02-01 09:00:00,01:00:00,Warning,52,Fan hot,,Warnings (27),Forced outage",
    "2021-03-01 08:00:00,2021-03-01 11:00:00,03:00:00,Stop,41,Pitch motor,,Pitch (3),Forced outage",
    "2021-03-01 11:00:00,-,-,Informational,0,System OK,,System OK (32),Full Performance",
    "2021-04-01 08:00:00,2021-04-01 16:00:00,08:00:00,Stop,20,Manual stop,,Service (9),Scheduled Maintenance",
    "2021-05-01 08:00:00,2021-05-01 09:00:00,01:00:00,Stop,64,Storm,,External (5),Out of Environmental Specification",
    "2021-12-31 20:00:00,-,-,Stop,77,Converter trip,,Electrical (4),Forced outage",
  );
  const second = greenbyte(
    "Moor 1",
    2022,
    "2021-12-31 20:00:00,2022-01-01 06:00:00,10:00:00,Stop,77,Converter trip,,Electrical (4),Forced outage",
  );

  test("gives its turbine and period, and only its forced stops fail", async () => {
    const components = [
      { name: "pitch", codes: ["40-49"] },
      { name: "converter", messages: ["convert"] },
    ];
    const history = await historyFrom([first, second, greenbyte("Moor 2", 2021)], { components });
    expect(failuresOf(history)).toEqual([
      ["Moor 1", "pitch", 3],
      ["Moor 1", "converter", 10],
    ]);
    expect(history.turbines.map(({ years }) => years)).toEqual([2, 1]);
    expect(history.turbines[0].runningYears).toBeCloseTo(2 - (24 + 3 + 8 + 10) / 8760, 12);
    expect(history.account).toEqual({
      rows: 8,
      failures: 2,
      dropped: {
        duplicate: 1,
        "normal running or information": 1,
        warning: 1,
        "scheduled work or test": 1,
        "grid or weather": 1,
        "outside the period": 1,
      },
    });
    expect(history.notes).toEqual([]);
  });

  test("a year with no export, or a turbine with none, was not observed", async () => {
    const history = await historyFrom([first, greenbyte("Moor 1", 2023)], {
      table: "Turbine\nMoor 1\nMoor 2",
      from: day("2021-01-01"),
      to: day("2024-01-01"),
    });
    expect(history.turbines.map(({ years }) => years)).toEqual([2]);
    expect(said(history)).toContain('No log covers "Moor 2"');
  });
});

describe("a table of turbines", () => {
  test("gives dates, numbers and words", async () => {
    const { turbines, attributes } = await readTurbineTable(
      fileOf("Name;Commissioned;Observed to;Drive Type;Hub height (m)\nA;2015;31.12.2021;Direct Drive;80,5\nB;;;;"),
    );
    expect(turbines[0]).toMatchObject({ name: "A", commissioned: day("2015-01-01"), to: day("2022-01-01") });
    expect(attributes).toMatchObject([
      { name: "drive_type", values: ["direct_drive", undefined] },
      { name: "hub_height", values: [80.5, undefined] },
    ]);
  });

  test("a note is no turbine, and a bare name is one with a warning", async () => {
    const table = await readTurbineTable(
      fileOf("Turbine,Design,Height\nA,Geared.,80\nB,geared,90\nPhase 2\nC,direct,80\nSource: asset register"),
    );
    expect(table.attributes[0].values).toEqual(["geared", "geared", undefined, "direct"]);
    expect(said(table)).toContain('"Phase 2"');
  });

  test("a slip in a column of figures is not a new class", async () => {
    expect(await refusal(readTurbineTable(fileOf("Turbine,Height (m)\nA,80\nB,8O\nC,90")))).toMatchObject({ line: 3 });
  });
});

test("a damaged log or table gives finite figures or an InputError", async () => {
  const log =
    "Turbine,Start,End,Duration (h),Status,Code,Component,Cost (EUR)\nA,2021-03-04 10:00,2021-03-04 12:30,2.5,Fault,7,Yaw,100\nB,2021-05-14 10:00,-,,Stop,8,Pitch,\nA,2021-06-04 10:00,2021-06-04 11:00,1,Warning,9,Yaw,3";
  const table = "Turbine,Commissioned,Design,Mean wind (m/s)\nA,2015-01-01,direct,7\nB,2021-02-01,geared,6";
  const pieces = fc.constantFrom(
    "",
    ",",
    "\n",
    '"',
    "-",
    "0",
    "9999",
    ":",
    "#",
    ";",
    "1e308",
    "é",
    " ",
    "# Time interval: ",
    "\n# Turbine: A\n",
    "__proto__",
  );
  const edits = fc.array(fc.tuple(fc.nat(300), fc.nat(12), pieces), { maxLength: 4 });
  const damage = (text, some) =>
    some.reduce((now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut), text);
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(edits, fc.option(edits), async (inLog, inTable) => {
      try {
        const history = await historyFrom(damage(log, inLog), { table: inTable ? damage(table, inTable) : undefined });
        JSON.stringify(
          summarise(history),
          (_, value) => (expect(typeof value !== "number" || Number.isFinite(value)).toBe(true), value),
        );
        expect(
          intervalsOf(history)
            .columns.get("days")
            .values.every((days) => days > 0),
        ).toBe(true);
        accepted++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 400) },
  );
  expect(accepted).toBeGreaterThan(50);
}, 600_000);
