import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CODES, hasErrors, LIMITS, Session } from "../../src/index.ts";
import { diagnosticsOf, modelOf } from "../support.ts";
import { exampleText, FARM } from "./helpers.ts";

const options = { seed: 2, numRuns: Number(process.env.OWT_FUZZ_RUNS ?? 300) };

/** Loads and runs: whatever the text, that gives well-formed diagnostics or figures, and never throws. */
async function survives(text) {
  const model = await modelOf(text, {}, { trials: 100 });
  const session = new Session(model);
  const outcome = hasErrors(model.diagnostics) ? undefined : await session.outcome(model.cases.at(-1)!);
  for (const { mean } of Object.values(outcome?.results ?? {})) expect(mean).not.toBeNaN();
  for (const { code, message, remedy, span, fixes = [] } of session.diagnostics) {
    expect(code in CODES && message !== "" && remedy !== "").toBe(true);
    expect(`${message} ${remedy}`).not.toMatch(/undefined|NaN|\[object/);
    for (const { start, end, source } of [span, ...fixes.map((fix) => fix.span)])
      expect(start >= 0 && start <= end && end <= source.text.length).toBe(true);
  }
}

const WORDS =
  `use let variant from expect sweep mode within old none base site wind turbine components costs gearbox rate cost
  downtime price lcoe p90 year risk criticality normal min mean sd x { } { } ( ) [ ] = = == < , . + - * / ^ +- % " "a" ' : ; $ # //
  0 1 2.5 1e400 1,000 h /yr EUR EUR/kW 風 😀`.split(/\s+/);
const token = fc.constantFrom(...WORDS, "\n", "\n", "\n  ");

describe("loading never throws", () => {
  test("on a soup of tokens", () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom("", FARM),
        fc.array(token, { maxLength: 30, size: "max" }),
        fc.constantFrom(" ", ""),
        (start, tokens, gap) => survives(start + tokens.join(gap)),
      ),
      options,
    ));

  test("on any expression in any place", () => {
    const leaves = `0|1|-1|2|1e300|50 %|0 h|3 h|1 /yr|5 EUR|2 EUR/kW|1 MEUR/farm|9 h/yr|old|none|x|true|"a"|[]|lcoe|downtime|availability|base.x|costs.capex|components.gearbox.downtime|uniform(low = 0, high = 2)|exponential(mean = 2 h)|power_law(shape = 2, age = 5 yr)`;
    const { expr } = fc.letrec<{ expr: string }>((tie) => ({
      expr: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...leaves.split("|")),
        fc
          .tuple(
            fc.constantFrom(
              "(A + B)",
              "(A - B)",
              "A * B",
              "A / B",
              "(A)^(B)",
              "min(A, B)",
              "[A, B]",
              "sqrt(A)",
              "ln(A)",
              "exp(A)",
              "lognormal(mean = A, sd = B)",
            ),
            tie("expr"),
            tie("expr"),
          )
          .map(([form, a, b]) => form.replace(/A|B/g, (hole) => (hole === "A" ? a : b))),
      ),
    }));
    const places = [
      "x =",
      "expect x <",
      "expect lcoe == lcoe within",
      "site.turbines =",
      "site.losses =",
      "costs.capex =",
      "simulation.seed =",
      "turbine.power_curve =",
      ...["rate", "downtime", "cost", "tags", "ageing"].map((name) => `components[*].${name} =`),
    ];
    return fc.assert(
      fc.asyncProperty(fc.constantFrom(...places), expr, (place, value) =>
        survives(`${FARM}let x = 2\nvariant "v" { ${place} ${value} }`),
      ),
      options,
    );
  });

  const examples = ["tour", "papua", "japan"].map(exampleText);
  const place = fc
    .tuple(fc.constantFrom(...examples), fc.noBias(fc.nat(1e6)))
    .map(([text, at]) => [text, at % text.length] as const);

  test("on an example that is cut short", () =>
    fc.assert(
      fc.asyncProperty(place, ([text, at]) => survives(text.slice(0, at))),
      { ...options, numRuns: options.numRuns / 5 },
    ));

  test("on an example with a piece replaced", () =>
    fc.assert(
      fc.asyncProperty(place, fc.nat(12), token, ([text, at], length, piece) =>
        survives(text.slice(0, at) + piece + text.slice(at + length)),
      ),
      { ...options, numRuns: options.numRuns / 5 },
    ));
});

describe("limits", () => {
  const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
  const chain = (count, first, next) =>
    `let a0 = ${first}\n${lines(count, (i) => `let a${i + 1} = ${next(`a${i}`)}`)}\nsite.losses = a${count}`;
  const DRAW = "uniform(low = 0, high = 0.01)";

  test.each([
    ["a huge file", " ".repeat(LIMITS.fileBytes + 1)],
    ["deep brackets", `let a = ${"(".repeat(50_000)}`],
    ["deep blocks", "site {\n".repeat(20_000)],
    ["a long run of signs", `let a = ${"-".repeat(50_000)}1`],
    ["a long chain of names", chain(1000, "0", (a) => a)],
    ["a sum that doubles with each line", chain(80, DRAW, (a) => `${a} + ${a}`)],
    ["a product that doubles with each line", chain(80, DRAW, (a) => `${a} * ${a}`)],
    ["a list that doubles with each line", chain(80, "1", (a) => `[${a}, ${a}]`)],
    ["a list with no spaces", `let a = [${"1,".repeat(30_000)}]`],
    ["too many variants", lines(LIMITS.variants + 1, (i) => `variant "${i}" { }`)],
    ["a data file in place of a scenario", lines(20_000, (i) => `2020-01-01,${i},3.4`)],
  ])("%s is refused", async (_, text) => {
    const diagnostics = await diagnosticsOf(text);
    expect(diagnostics.map(({ code }) => code)).toContain("too-large");
    expect(diagnostics.length).toBeLessThan(110);
  });

  test("files that use each other too deeply are refused", async () => {
    const files = Object.fromEntries(
      Array.from({ length: 40 }, (_, i) => [`${i}.owt`, `use "${i + 1}.owt"\nuse "${i + 1}.owt"`]),
    );
    expect((await diagnosticsOf('use "0.owt"', files)).map(({ code }) => code)).toEqual(["too-large"]);
  });

  test("sums of draws multiplied into each other are not multiplied out without end", async () => {
    expect(await diagnosticsOf(chain(5, DRAW, (a) => `(${a} + ${DRAW}) * (${a} + ${DRAW})`))).toEqual([]);
  });
});
