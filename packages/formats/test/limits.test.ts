// Each of these would take minutes or gigabytes if it were expanded, so finishing at all shows an early refusal.
import { createHash } from "node:crypto";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { DATA_LIMITS, DataFile, readWind } from "../src/index.ts";
import { refusal } from "./support.ts";
import { curveOf, windOf, workbookParts, zipped } from "./samples.ts";

const PARTS = workbookParts({
  Data: [
    ["Speed", "Power (kW)"],
    [3, 0],
    [12, 2000],
  ],
});
const SHEET = "xl/worksheets/sheet0.xml";

/** The zip with the unpacked size of its last entry misstated. */
function declaring(zip, size) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
  return bytes;
}

/** Does not compress, so the size declared for it is one that it could have. */
const NOISE = createHash("shake128", { outputLength: 2 ** 19 }).digest();
const laughs = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`).join("\n");

it.each([
  ["a workbook that unpacks too far", declaring(zipSync({ [SHEET]: NOISE }), DATA_LIMITS.workbookBytes + 1), "a.xlsx"],
  [
    "a cell in a sheet's far corner",
    zipped({ ...PARTS, [SHEET]: PARTS[SHEET].replace('"B3"', '"XFD1048576"') }),
    "a.xlsx",
  ],
  ["XML entities", '<!DOCTYPE a [<!ENTITY b "c"><!ENTITY d "&b;&b;">]><a>&d;</a>', "a.wtg"],
  ["deep XML", `${"<a>".repeat(20_000)}${"</a>".repeat(20_000)}`, "a.wtg"],
  ["YAML aliases", `a0: &a0 [1]\n${laughs}`, "a.yaml"],
  ["deep YAML", `a: ${"[".repeat(20_000)}${"]".repeat(20_000)}`, "a.yaml"],
  ["a large document", Buffer.alloc(DATA_LIMITS.documentBytes + 1, "a"), "a.yaml"],
  ["a line with no end", Buffer.alloc(2 * DATA_LIMITS.lineCharacters, "1,"), "a.csv"],
])("refuses %s as too large", async (_, content, name) => {
  expect((await refusal(curveOf(content, {}, name))).code).toBe("too-large");
});

it("refuses a file over the limit without looking into it", async () => {
  expect((await refusal(readWind(new DataFile("a.csv", { length: DATA_LIMITS.fileBytes + 1 })))).code).toBe(
    "too-large",
  );
});

it("unpacks no more than an entry declares", async () => {
  const zip = declaring(zipSync({ [SHEET]: new Uint8Array(2 ** 22) }), 1000);
  expect((await refusal(curveOf(zip))).message).toContain("not an xlsx workbook");
});

it.each([
  ["", "empty"],
  ["\x89HDF\r\n\x1a\n\0\0\0\0", "not a text file"],
  ["time,wind speed 80 m (m/s),wind speed 40 m (m/s)\n", "no rows of data"],
])("says what is wrong with %j", async (text, cause) => {
  expect((await refusal(windOf(text))).message).toContain(cause);
});
