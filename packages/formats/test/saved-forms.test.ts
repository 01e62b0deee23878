// One table, saved in each of the ways that people's tools save it, gives one result.
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { shortDecimal } from "../src/table/numbers.ts";
import { DataFile, readModeTable } from "../src/index.ts";
import { fileOf, refusal } from "./support.ts";
import {
  curveOf,
  hourly,
  messages,
  MODES,
  pointRows,
  record,
  serial,
  SPEEDS,
  TIMES,
  windOf,
  workbook,
} from "./samples.ts";

const isNumber = (cell) => /^[\d.]+$/.test(cell);
const joined = (rows, delimiter = ",", end = "\n") => rows.map((row) => row.join(delimiter)).join(end) + end;
const cells = (rows, change) => rows.map((row) => row.map(change));
const local = (rows, locale) => cells(rows, (cell) => (isNumber(cell) ? Number(cell).toLocaleString(locale) : cell));
const typed = (rows) =>
  cells(rows, (cell) => {
    if (isNumber(cell)) return Number(cell);
    return /^\d{4}-/.test(cell) ? [serial(Date.parse(`${cell}Z`)), "date"] : cell;
  });

const FORMS = {
  "a byte-order mark": (rows) => `\ufeff${joined(rows)}`,
  "UTF-16": (rows) => iconv.encode(joined(rows, "\t", "\r\n"), "utf-16le", { addBOM: true }),
  "UTF-16, big end first, with no mark": (rows) => iconv.encode(joined(rows), "utf-16be"),
  "windows-1252": (rows) => iconv.encode(joined(rows).replace("EUR", "€"), "windows-1252"),
  "carriage returns": (rows) => joined(rows, ",", "\r"),
  "quotes round everything": (rows) => joined(cells(rows, (cell) => `"${cell}"`)),
  "spaces after commas": (rows) => joined(rows, ", "),
  "aligned columns": (rows) =>
    joined(
      cells(rows, (cell) => cell.padEnd(26)),
      "",
    ),
  "German numbers": (rows) => joined(local(rows, "de"), ";"),
  "French numbers": (rows) => joined(local(rows, "fr"), ";"),
  "Swiss numbers": (rows) => joined(local(rows, "de-CH"), ";"),
  "quoted thousands": (rows) => joined(cells(local(rows, "en"), (cell) => (cell.includes(",") ? `"${cell}"` : cell))),
  "a sep line": (rows) => `sep=;\n${joined(rows, ";")}`,
  "a title, comments and empty rows": (rows) =>
    `Wind power by component, 2023\n# made up\n,,\n\n${joined(rows, ",", "\n\n")}# end`,
  "numbered notes below": (rows) => joined(rows) + [1, 2, 3, 4, 5, 6].map((note) => `${note}. As estimated\n`).join(""),
  "an empty first column": (rows) => joined(rows.map((row) => ["", ...row, ""])),
  "a header in lower case": ([header, ...rows]) => joined([header.map((name) => name.toLowerCase()), ...rows]),
  "full-width brackets": (rows) => joined(rows).replaceAll("(", "（").replaceAll(")", "）"),
  "units beneath": ([header, ...rows]) =>
    joined([
      header.map((name) => name.split(" (")[0]),
      header.map((name) => /\((.*)\)/.exec(name)?.[1] ?? "-"),
      ...rows,
    ]),
  xlsx: (rows) => workbook({ Data: typed(rows) }),
  "xlsx with a cover and a title": (rows) =>
    workbook({ Cover: [["Prepared for the board"]], Data: [["Synthetic figures"], [], ...typed(rows)] }),
  "xlsx with German numbers as text": (rows) => workbook({ Data: local(rows, "de") }),
};

const modesOf = async (content) =>
  (await readModeTable(fileOf(content))).rows.map(({ component, mode, amounts }) => [
    component,
    mode,
    ...amounts.map(({ property, value, unit }) => `${property} ${value} ${unit.replace("€", "eur").toLowerCase()}`),
  ]);

describe.each([
  ["a wind series", record("Time,Wind speed 80 m (m/s)"), async (content) => (await windOf(content)).climate],
  ["a power curve", pointRows("Wind speed (m/s),Power (kW)"), async (content) => (await curveOf(content)).curve],
  ["a table of modes", MODES, modesOf],
])("%s", (_, text, read) => {
  const rows = text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  it.each(Object.entries(FORMS))("is the same with %s", async (_, save) => {
    expect(await read(save(rows))).toEqual(await read(text));
  });
});

describe("a workbook", () => {
  const sheet = (factor) => [
    ["Date", "Speed 80 m (m/s)"],
    ...SPEEDS.map((speed, i) => [serial(TIMES[i]), speed * factor]),
  ];
  const BOOK = workbook({ North: sheet(1), South: sheet(2) });

  it("may hold dates as bare day numbers", async () => {
    expect([...(await windOf(BOOK)).climate.times]).toEqual(TIMES);
  });

  it("warns where two sheets fit, and lists them where none has the name", async () => {
    expect(messages(await windOf(BOOK))).toContain('"South" would fit too');
    expect((await refusal(readModeTable(new DataFile("a.xlsx", BOOK, "East")))).remedy).toContain('"North", "South"');
  });

  it("gives percentages and durations as they are shown", async () => {
    const rows = [
      ["Component", "Detected (%)", "Downtime (h)"],
      ["A", [0.5, "percent"], [1.5, "duration"]],
      ["B", [0.07, "fine_percent"], 3],
      ["C", [0.5, "labelled"], 4],
    ];
    expect((await modesOf(workbook({ Modes: rows }))).map((row) => row.slice(2))).toEqual([
      ["downtime 36 h", "detected 50 %"],
      ["downtime 3 h", "detected 7 %"],
      ["downtime 4 h", "detected 0.5 %"],
    ]);
  });
});

it("keeps quoted line ends and separators in their cell, and counts lines past them", async () => {
  const text = 'Component,Notes,Rate (1/yr)\n"Pump, main","two\nlines ""here""",0.5\nFan,,oops';
  expect(await refusal(modesOf(text))).toMatchObject({ line: 4, message: expect.stringContaining('"oops"') });
  expect((await modesOf(text.replace("oops", "1")))[0][0]).toBe("Pump, main");
});

it("loses no row where a long file is cut into pieces", async () => {
  const speeds = Array.from({ length: 5000 }, (_, i) => (i % 199) / 8);
  const text = hourly(
    speeds.map((speed, i) => `${speed},${i % 1000 ? '"é"' : '"a,\nb"'}`),
    "time,ws80,note",
  ).replaceAll("\n", "\r\n");
  expect([...(await windOf(text)).climate.speedsMs]).toEqual(speeds);
});

it("refuses a decimal comma that has split a cell", async () => {
  expect((await refusal(windOf(hourly([5, 6, "7,5", 8])))).line).toBe(4);
});

it("reads short decimals to the same bits as Number", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{0,9}\.?\d{0,9}$/), (cell) => {
      const readable = /\d/.test(cell) && cell.replace("-", "").length <= 15;
      expect(shortDecimal(cell, ".")).toBe(readable ? Number(cell) : undefined);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
