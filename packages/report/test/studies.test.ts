import { expect, test } from "vitest";
import { sessionOf } from "../../dsl/test/support.ts";
import { documentOf } from "../src/subjects.ts";
import { studySummaryLine } from "../src/subjects/studies/summary.ts";

const TEXT = `study curve { method = kaplan_meier, data = "t.csv", time = "days", event = "failed" }
study odds { method = logistic, predict { design = geared, geography = low_inland, failure_history = "0-20", wind_class = low, capacity_class = low } }
variant "direct" { study.odds.predict.design = direct }`;

const findings = async () =>
  (await sessionOf(TEXT, { "t.csv": "days,failed\n1,1\n2,1\n4,1" })).findings({ file: "", version: "" });

test("a study's line for the editor", async () => {
  // The second is from Appendix H of Ozturk's thesis.
  expect((await findings()).outcomes[0].studies.map((study) => studySummaryLine(study))).toEqual([
    "median 2.00 days · 3 rows",
    "predicts 15.6 % · published model",
  ]);
});

test("a variant shows only the studies that it changes", async () => {
  const changed = documentOf(await findings(), "brief").sections.filter(({ heading }) => heading?.includes("direct"));
  expect(changed.map(({ heading }) => heading)).toEqual(['Study odds, in "direct": logistic regression']);
  expect(changed[0].tables.map(({ title }) => title)).toEqual(["Odds ratios", "Prediction"]);
  expect(changed[0].tables[1].rows[0][1].text).toBe("42.6");
});
