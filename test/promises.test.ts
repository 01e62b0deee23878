// The two promises: a script written against a release keeps working, and a file stored with it still opens, whole.
// Each folder in promises/ holds a release's frozen files and what it gave for them. Additions pass, and losses fail.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import * as core from "owt/core";
import * as dsl from "owt/dsl";
import { describe, expect, test } from "vitest";
import { broken, gather, jsonFields } from "./promises/facts.js";
import { observer, readJson } from "./promises/observe.js";
import { typeBreaks } from "./promises/types.js";
import { ROOT } from "./support.ts";

const PROMISES = join(ROOT, "test/promises");
const RELEASES = readdirSync(PROMISES).filter((name) => /^\d/.test(name));

/** Two independent runs differ by √2 standard errors, so this is five of those. */
const ERRORS = 7;
/** The error of a P90 is up to three times that of the mean. Those of counts move in steps, and are not held. */
const P90_ERRORS = 3 * ERRORS;
const SMOOTH = ["aep", "lcoe"];

/** The recorded figures that the results are too far from. */
function moved(recorded, results) {
  return Object.entries(recorded).flatMap(([name, before]) => {
    const hasP90 = SMOOTH.includes(name) && "p90" in before;
    return Object.entries({ mean: ERRORS, ...(hasP90 && { p90: P90_ERRORS }) }).flatMap(([statistic, errors]) => {
      const [was, now] = [before[statistic], results[name]?.[statistic]];
      const isNear = Math.abs(now - was) <= errors * before.se + 1e-6 * Math.abs(was);
      return isNear ? [] : `${name}.${statistic} was ${was}, and is ${now}`;
    });
  });
}

describe.each(RELEASES)("release %s", (name) => {
  const folder = join(PROMISES, name);
  const release = observer(ROOT, { core, dsl }, folder);
  const recorded = (part) => Object.entries(readJson(folder, "recorded", `${part}.json`));
  const surface = readJson(folder, "recorded/surface.json");

  describe("its scripts keep working", () => {
    test.concurrent("commands and flags", async () => {
      expect(broken(surface.flags, await release.flags())).toEqual([]);
    });

    test.concurrent.each(recorded("commands"))("owt %s", async (line, promised) => {
      expect(broken(promised, await release.command(line))).toEqual([]);
    });

    test.each(recorded("runs"))("the fields of a run of %s", async (file, promised) => {
      const run = await (await release.open(file)).run();
      expect(broken(promised, gather(jsonFields(run)))).toEqual([]);
    });

    test.each(recorded("paths"))("the result paths of %s", async (file, paths) => {
      const scenario = await release.open(file);
      for (const path of paths) expect(await scenario.evaluate(path), path).not.toBeNaN();
    });

    test("the list of diagnostic codes", () => {
      expect(broken(surface.listedCodes, release.listedCodes())).toEqual([]);
    });

    test.each(Object.entries(release.plan.diagnostics))("the code %s", async (code, text) => {
      expect(await release.codesOf(text)).toContain(code);
    });

    test("what the modules export and return", async () => {
      expect(broken(surface.exported, await release.exported())).toEqual([]);
    });

    test.each(["core", "dsl"])("the types of owt/%s", (module) => {
      const { types } = readJson(ROOT, "package.json").exports[`./${module}`];
      expect(typeBreaks(join(folder, "recorded", `${module}.d.ts`), join(ROOT, types))).toEqual([]);
    });

    // Whatever `simulate` returns is promised from then on, so a new result must not get in by accident.
    test.each(recorded("simulate"))(
      "simulate gives a %s farm the same results, and no others",
      async (farm, before) => {
        const results = await core.simulate(release.plan.farms[farm], release.plan.simulation);
        expect(Object.keys(results).sort()).toEqual(Object.keys(before).sort());
        expect(moved(before, results)).toEqual([]);
      },
    );
  });

  describe("its files still open", () => {
    test.each(release.scenarios)("%s meets its expectations", async (file) => {
      expect(await release.objections(release.open(file))).toEqual([]);
    });

    test.each(recorded("figures"))("%s keeps its figures", async (file, cases) => {
      const { scenarios } = await (await release.open(file)).run();
      for (const [variant, before] of Object.entries(cases)) {
        const { results } = scenarios.find((scenario) => (scenario.variant ?? "") === variant);
        expect(moved(before, results), variant).toEqual([]);
      }
    });

    test.each(recorded("names"))("a new name gives way to the user's in %s", async (template, names) => {
      expect(await release.objections(release.named(template, names.split(" ")))).toEqual([]);
    });
  });
});
