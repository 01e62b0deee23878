import fc from "fast-check";
import { notesMarkup } from "../../src/render/page/tables.ts";
import { expect, test } from "vitest";
import { fitLabel, textWidth } from "../../src/charts/labels.ts";
import { reportBody, reportPage, reportWorkbook } from "../../src/documents.ts";
import { MARKUP, ODD_NAMES, SCENARIOS, SMALL } from "./scenarios.ts";
import { findingsOf, sheetsOf } from "./support.ts";

const QUICK = Object.entries(SCENARIOS).filter(([name]) => !/large|long/.test(name));

test.each(QUICK)("the body for %s has no script, style, link out or broken figure", async (_, files) => {
  const body = await reportBody(await findingsOf(files["main.owt"], files));
  const tags = body.match(/<[^>]*>/g).join("\n");
  expect(tags).not.toMatch(/<(script|style|img|link)|\s(style|src|on\w+)="|href="[^#]/);
  expect(body).not.toMatch(/NaN|undefined|Infinity|\bnull\b|\[object/);
});

test("the same findings give the same page, drawn anew or not", async () => {
  const page = await reportPage(await findingsOf(SMALL));
  expect(await reportPage(await findingsOf(`${SMALL}costs.price = 71 EUR/MWh`))).not.toBe(page);
  expect(await reportPage(await findingsOf(SMALL))).toBe(page);
});

test("the workbook holds each figure as a number with all its digits, beside its unit", async () => {
  const findings = await findingsOf(SMALL);
  const sheets = await sheetsOf(await reportWorkbook(findings));
  const { lcoe, availability } = findings.outcomes[0].results;
  const row = (sheet, label) => sheets[sheet].find(([first]) => String(first).replace(/ [*†]+$/, "") === label);
  expect(Object.keys(sheets)).toEqual([
    "In short",
    "Results",
    "Energy for a lender",
    "Spread of outcomes",
    "Wind and power",
    "Wind by month",
    "Criticality",
    "Monthly risk",
    "Cost breakdown",
    "Inputs",
    "Data, seed and version",
  ]);
  expect(row("Results", "Cost of energy").slice(1, 3)).toEqual(["EUR/MWh", lcoe.mean]);
  expect(row("Results", "Availability").slice(1, 3)).toEqual(["%", availability.mean * 100]);
  expect(row("Criticality", "#")).toContain("Cost (EUR/yr)");
  expect(row("Data, seed and version", "Version")[1]).toBe("owt 1.2.3");
});

test("names stay text in the workbook", async () => {
  const sheets = await sheetsOf(await reportWorkbook(await findingsOf(ODD_NAMES["main.owt"], ODD_NAMES)));
  expect(Object.values(sheets).flat(2)).toEqual(
    expect.arrayContaining(["=1+1", "=2+2", "constructor", "__proto__", MARKUP]),
  );
});

test("a fitted label keeps within its room and its lines, and is whole or marked as cut", () => {
  const names = fc.oneof(fc.string({ maxLength: 120 }), fc.string({ unit: "grapheme", maxLength: 60 }));
  fc.assert(
    fc.property(names, fc.integer({ min: 40, max: 300 }), fc.integer({ min: 1, max: 3 }), (name, room, most) => {
      const lines = fitLabel(name, room, most);
      expect(lines.length).toBeLessThanOrEqual(most);
      for (const line of lines) expect(textWidth(line)).toBeLessThanOrEqual(room + 1e-9);
      if (!lines.at(-1).startsWith("…")) expect(lines.join("").replace(/\s/g, "")).toBe(name.replace(/\s/g, ""));
    }),
    { seed: 1 },
  );
});

test("the page sets the language's words as code, and what is between them stays text", () => {
  const [note] = notesMarkup(["Add `finance` to <b>`x<y`</b>."]);
  expect(note.source).toBe('<p class="note">Add <code>finance</code> to &#60;b&#62;`x&#60;y`&#60;/b&#62;.</p>');
});
