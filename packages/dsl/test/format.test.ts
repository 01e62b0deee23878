import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { format, parse, Reporter, textOf } from "../src/editor.ts";
import { LIBRARY, Source } from "../src/index.ts";

const formatted = (text) => format(new Source("a.owt", text)).text;

/** The tree without its positions, and the comments. */
function meaningOf(text) {
  const { statements, comments } = parse(new Source("a.owt", text), new Reporter());
  const tree = JSON.stringify(statements, (key, value) => (key === "span" || key === "braces" ? undefined : value));
  return { tree, comments: comments.map((comment) => textOf(comment).trimEnd()) };
}

function expectSound(text) {
  const once = formatted(text);
  expect(once).toBeTypeOf("string");
  expect(meaningOf(once)).toEqual(meaningOf(text));
  expect(formatted(once)).toBe(once);
}

describe("the layout", () => {
  test.each([
    ["spaces", "turbine{rated_power=5MW,hub_height =  90 m,}", "turbine { rated_power = 5 MW, hub_height = 90 m }\n"],
    ["operators", "let a=-2*( 3+b )^-2/ c- -1", "let a = -2 * (3 + b)^-2 / c - -1\n"],
    ["a unit that starts with a slash", "let a=0.1/yr\nlet b=6/ a", "let a = 0.1 /yr\nlet b = 6 / a\n"],
    ["a power of a quantity apart from a power of its unit", "let a=3 m ^2+3 m^2", "let a = 3 m ^ 2 + 3 m^2\n"],
    ["paths and calls", "components [ * ] . cost=min ( old,1 EUR , )", "components[*].cost = min(old, 1 EUR)\n"],
    [
      "expectations",
      "expect(a)==-1 within(1%)\nexpect -a==b+-2",
      "expect (a) == -1 within (1 %)\nexpect -a == b +- 2\n",
    ],
    [
      "indentation",
      "site\n{ turbines=2,\n\twind {\nshear=0.1 } }",
      "site {\n  turbines = 2\n  wind {\n    shear = 0.1\n  }\n}\n",
    ],
    [
      "blank lines",
      "\n\nsite {\n\n  age = 1 yr\n\n\n  turbines = 2\n\n}\n\n\n",
      "site {\n  age = 1 yr\n\n  turbines = 2\n}\n",
    ],
    [
      "long lists",
      "let c = [\n[3 m/s,0 kW], // start\n      [9 m/s,5 MW],\n    ]",
      "let c = [\n  [3 m/s, 0 kW], // start\n  [9 m/s, 5 MW],\n]\n",
    ],
    [
      "rows of blocks",
      "components {\nyaw { rate = 1 /yr }\ngearbox { rate = 2 /yr }\n\nhub    {}\n}",
      "components {\n  yaw     { rate = 1 /yr }\n  gearbox { rate = 2 /yr }\n\n  hub {}\n}\n",
    ],
    [
      "comments",
      "  // a  \nsite {   // b\n// c\nturbines = 2// d\n// e\n}\n\n// f",
      "// a\nsite { // b\n  // c\n  turbines = 2 // d\n  // e\n}\n\n// f\n",
    ],
    ["Windows line ends", "site {\r\nturbines=2\r\n}", "site {\r\n  turbines = 2\r\n}\r\n"],
    ["text as it is", 'site "a  ,{ // b" {}', 'site "a  ,{ // b" {}\n'],
    ["an empty file", " \n", ""],
  ])("sets %s", (_, text, wanted) => {
    expect(formatted(text)).toBe(wanted);
    expectSound(text);
  });

  test("is refused where the syntax is at fault", () => {
    const { text, diagnostics } = format(new Source("a.owt", "costs { price = 1,200 EUR/MWh }"));
    expect(text).toBeUndefined();
    expect(diagnostics.map(({ code }) => code)).toEqual(["number-format"]);
  });
});

describe("formatting keeps the meaning and the comments, and a second pass changes nothing", () => {
  test("in the examples and the library", () => {
    const folder = join(import.meta.dirname, "../../../examples");
    const examples = readdirSync(folder).filter((name) => name.endsWith(".owt"));
    for (const text of [...examples.map((name) => readFileSync(join(folder, name), "utf8")), ...LIBRARY.values()])
      expectSound(text);
  });

  const one = fc.constantFrom;
  const joined = (...parts) =>
    fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
  const gap = one("", "", " ", "  ", "\t", "\u00a0");
  const loose = one("", " ", " ", "\n", "\n\n\n ", " // in, {brackets}\n", "\r\n// alone \r\n");
  const name = one("a", "größe", "風", "within", "expect", "let", "from", "in", "m", "e3", "min");
  const path = joined(name, one("", "", ".b", " . b", "[*]", ' [ "x y" ].c', "[3]"));
  const listOf = (item) =>
    joined(
      fc.array(joined(loose, item, loose), { minLength: 1, maxLength: 3 }).map((items) => items.join(",")),
      one("", "", ",", ",\n"),
    );
  const { statements } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      joined(one("1", "1_200", ".5", "2.", "1e3"), gap, one("", "", "MW", "/yr", "%", "kg/m^3", "EUR/kW/yr")),
      path,
      one('"a // b"'),
      joined(one("-", "+", "−"), gap, tie("value")),
      joined(tie("value"), gap, one("+", "-", "*", "/", "^"), gap, tie("value")),
      joined("(", loose, tie("value"), loose, ")"),
      joined("[", listOf(tie("value")), "]"),
      joined(name, gap, "(", listOf(joined(one("", "sd=", "mean = "), tie("value"))), ")"),
    ),
    statement: fc.oneof(
      { maxDepth: 3 },
      joined(one("", "", "sweep "), path, gap, "=", gap, tie("value")),
      joined("let ", name, gap, "=", gap, tie("value")),
      joined(
        "expect ",
        tie("value"),
        gap,
        one("<", "==", "≥"),
        gap,
        tie("value"),
        fc.oneof(one(""), joined(one(" within ", "+-", " ± "), tie("value"))),
      ),
      one('use"a.owt"'),
      fc.oneof(
        ...[loose, gap].map((space) =>
          joined(
            one("site", 'site  "x"', "mode  minor", 'variant"a"from"b"'),
            space,
            "{",
            space,
            tie("statements"),
            "}",
          ),
        ),
      ),
    ),
    statements: fc
      .array(
        joined(
          gap,
          tie("statement"),
          gap,
          one("\n", "\n", ",", ", ", ",\n", "\n,\n", "\n\n\n", "// after\n", "\n\n// between\n\n"),
        ),
        { maxLength: 4 },
      )
      .map((all) => all.join("")),
  }));

  test("in generated files", () => {
    fc.assert(
      fc.property(statements, (text) => {
        fc.pre(formatted(text) !== undefined);
        expectSound(text);
      }),
      { seed: 5, numRuns: 1500 },
    );
  });
});
