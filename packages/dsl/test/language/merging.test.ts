// `let`, `use`, changes and variants. Every figure is worked out by hand from the inputs beside it.
import { describe, expect, test } from "vitest";
import { valuesOf } from "../support.ts";
import { FARM, faultsOf, holds, verdictsOf } from "./helpers.ts";

const PARTS = `components {
  converter { system = electrics, rate = 1 /yr, downtime = 10 h, cost = 100 USD }
  gearbox {
    system = drivetrain
    mode minor { rate = 2 /yr, repair_time = 4 h }
    mode swap { rate = 0.1 /yr, repair_time = 50 h, delay = 250 h, cost = 9000 USD, tags = [major] }
  }
}
simulation { failures = expected, trials = 1 }
`;
const files = { "parts.owt": PARTS, "farm.owt": FARM };
const USE = 'use "./parts.owt"\n';

describe("use", () => {
  test("blocks merge, and the later value wins wherever the `use` stands", () =>
    holds(`components { converter { rate = 3 /yr } }\n${USE}expect downtime == 68 h/yr`, files));

  test("a file that two others use is read once", () =>
    holds('use "a.owt"\nuse "b.owt"\nexpect components.converter.rate == 7 /yr', {
      "parts.owt": `${PARTS}components.converter.rate = old * 2`,
      "a.owt": `${USE}components.converter.rate = old * 3`,
      "b.owt": `${USE}components.converter.rate = old + 1 /yr`,
    }));

  test("paths are relative to the file that holds them, with either slash", () =>
    holds(String.raw`use ".\lib\new\top.owt"` + "\nexpect turbine.hub_height == 90 m\nexpect downtime == 48 h/yr", {
      ...files,
      "lib/new/top.owt": String.raw`use "..\..\parts.owt", use "owt:turbines/nrel-5mw"`,
    }));

  test("a used file's variants and expectations are left behind", async () => {
    const used = { "a.owt": 'expect 1 == 2\nvariant "theirs" { expect 1 == 2 }' };
    expect(await verdictsOf('use "a.owt"\nexpect 1 == 1', used)).toHaveLength(1);
  });

  test("a used file's change is applied before the next file's blocks", () =>
    holds('use "a.owt"\ncomponents { converter { rate = 5 /yr } }\nexpect failures == 9.2 /yr', {
      ...files,
      "a.owt": `${USE}components[*].rate = old * 2`,
    }));

  test("a circle is one error", async () => {
    expect(await faultsOf('use "a.owt"', { "a.owt": 'use "main.owt"' })).toEqual(['circular: "main.owt"']);
  });

  test("a missing file is one error, whatever it would have given", async () => {
    expect(
      await faultsOf('use "gone.owt"\nk = 2\ncomponents[major].rate = old * k\ncomponents.a.cost = 1 EUR'),
    ).toEqual(['file-not-found: "gone.owt"']);
  });
});

describe("let", () => {
  const library = { "a.owt": "let n = 2\nsite { turbines = n }" };

  test("a change reaches all that use the name", () =>
    holds('use "a.owt"\nn = old + 1\nexpect site.turbines == 3', library));

  test("a second `let` warns, and leaves the used file alone", async () => {
    const text = 'use "a.owt"\nlet n = 5\nexpect site.turbines == 2\nexpect n == 5';
    expect(await faultsOf(text, library)).toEqual(["warning duplicate: n"]);
    await holds(text, library);
  });

  test("`none` leaves it for the user to give", async () => {
    const open = { "a.owt": "let n = none\nsite { turbines = n }" };
    expect(await faultsOf('use "a.owt"', open)).toEqual(["missing-property: n"]);
    await holds('use "a.owt"\nn = 4\nexpect site.turbines == 4', open);
  });

  test("it may hold a result, a word, a list or a text", () =>
    holds(`${FARM}let lost = 1 - availability, let how = expected, let words = ["a", "b"]
      simulation.failures = how, components.gearbox.tags = words, components[b].rate = 1 /yr
      expect lost == 100 / 8760`));
});

describe("changes", () => {
  test.each([
    ["components[*].rate = old * 2", 96],
    ["components[gearbox].rate = old * 2", 86],
    ["components[minor].rate = old * 2", 56],
    ["components[drivetrain].repair_time = 1 h", 37.1],
    ["components[major].delay = min(old, 50 h)", 28],
    ["components.gearbox.minor.delay = old + 1 h", 50],
    ["components.gearbox.swap.delay = none", 23],
    ["components.converter.repair_time = 2 h", 40],
    ["components.gearbox.swap.downtime = 20 h", 20],
    ["components.converter = none", 38],
    ["components[major] = none", 18],
    ["components.gearbox.swap = none, components.gearbox.minor = none", 10],
    ["components.converter.rate = old + 1 /yr, components.converter.rate = old * 3", 98],
    ["components.yaw.rate = 1 /yr, components.yaw.downtime = 7 h", 55],
    ["components.gearbox.minor.tags = [major], components[major].rate = 0 /yr", 10],
  ])("%s gives %d h/yr", async (change, hours) => {
    const expected = `expect downtime == ${hours} h/yr`;
    await holds(`${USE}${change}\n${expected}`, files);
    await holds(`${USE}variant "v" { ${change}, ${expected}, expect base.downtime == 48 h/yr }`, files);
  });

  test("can add a task", () =>
    holds("maintenance.oil.every = 6 mo, maintenance.oil.duration = 43.8 h\nexpect availability == 99 %"));

  test("apply after the blocks", () =>
    holds("site.turbines = old * 2\nsite { turbines = 3 }\nexpect site.turbines == 6"));

  test("convert a library, modes with no cost included", () =>
    holds(`${USE}components[*].cost = old * 0.79 GBP/USD\nexpect repair_cost == 790 GBP/yr`, files));

  test("a wind block replaces a capacity factor, but unsetting a part of one does not", () =>
    holds(
      `use "farm.owt", use "owt:turbines/nrel-5mw"
      variant "wind" { site.wind.mean_speed = 9 m/s, expect mean_wind_speed == 9 m/s within 0.01 % }
      variant "scale" from "wind" { site.wind.weibull_scale = 10 m/s, expect mean_wind_speed == 8.8623 m/s within 0.01 % }
      variant "nothing" { site.wind.shear = none, expect aep == base.aep }`,
      files,
    ));

  test.each([
    ["site { turbines = 1 }\nsite { turbines = 2 }", "duplicate: turbines"],
    ["site { turbines = 1, turbines = none }", "duplicate: turbines"],
    ["let a = 1\nlet a = 2", "duplicate: a"],
    ["let a = b\nlet b = 2", "unknown-name: b"],
    ["a = 3\nlet a = 2", "unknown-name: a"],
    ["costs.price = old * 2", "no-old-value: old"],
    ["components.converter.repair_time = old", "no-old-value: old"],
    ["components[blades].rate = 1 /yr", "empty-selection: blades"],
    ["components.convertor.rate = 1 /yr", "unknown-name: convertor"],
    ["components.yaw.rate = 1 /yr", "unknown-name: yaw"],
    ["components.convertor.rate = 1 /yr, components.convertor.downtime = 1 h", "warning unknown-name: convertor"],
    ["components[electrics].delay = min(old, 1 d)", "warning unused: delay"],
    ["maintenance.service.every = 1 yr", "unknown-name: service"],
    ["components.gearbox.rate = 1 /yr", "unknown-name: components.gearbox.rate"],
    ["components { converter { downtime = 1 h, repair_time = 1 h } }", "alternatives: repair_time"],
    ["components { gearbox { mode minor { delay = 1 h, downtime = 2 h } } }", "alternatives: delay"],
    ["components { gearbox { mode minor { downtime = 2 h, delay = 1 h } } }", "alternatives: delay"],
    ["components { gearbox { mode cost { rate = 1 /yr, downtime = 2 h } } }", "name-clash: cost"],
    ["components.converter.system = gearbox", "name-clash: gearbox"],
    ["turbine { cut_in = turbine.cut_out, cut_out = turbine.cut_in }", "circular: turbine.cut_in"],
    ["components.converter.rate = failures", "circular: failures"],
    ['variant "a" from "b" { }\nvariant "b" from "a" { }', 'circular: "b"'],
    ['variant "a" { }\nvariant "a" { }', 'duplicate: "a"'],
    ['variant "a" { let y = 1, expect base.y == 1 }', "unknown-name: base.y"],
    ["let downtime = 5 h/yr\nexpect downtime < 9 h/yr", "warning name-clash: downtime"],
  ])("%s", async (text, fault) => {
    expect(await faultsOf(USE + text, files)).toEqual([fault]);
  });

  test("`downtime` over `repair_time` drops the technicians, and says so", async () => {
    const text = `components { a { rate = 1 /yr, repair_time = 5 h, technicians = 2 } }\ncomponents.a.downtime = 3 h`;
    expect(await faultsOf(text)).toEqual(["warning unused: downtime"]);
  });
});

describe("variants", () => {
  test("inputs that refer to a changed input follow it, and `base` does not", () =>
    holds(`${FARM}let share = 2 %/yr
      costs.fixed_opex = share * costs.capex
      variant "dear" { costs.capex = old * 2, expect opex == 6_005_000 EUR/yr, expect base.opex == 3_005_000 EUR/yr }
      variant "dearer" from "dear" { share = 3 %/yr, expect opex == 9_005_000 EUR/yr, expect base.share == 2 %/yr }
      variant "reset" from "dearer" { costs.capex = base.costs.capex, expect opex == 4_505_000 EUR/yr }`));

  test("an `expect` is never inherited", async () => {
    const text = `expect site.turbines == 1\nvariant "b" from "a" { site.turbines = old + 1 }\nvariant "a" { site.turbines = 2, expect site.turbines == 2 }`;
    expect((await verdictsOf(text)).map(({ line, passed }) => [line, passed])).toEqual([
      [1, true],
      [3, true],
    ]);
    expect(await valuesOf(text, ["site.turbines"], { variant: "b" })).toEqual([3]);
  });
});

describe("names", () => {
  test.each(
    "use let expect variant sweep from mode within in old none base min h EUR site lcoe year rank constructor __proto__ 齿轮箱 Getriebeöl".split(
      " ",
    ),
  )("`%s` can name a component, a mode and a tag", (name) =>
    holds(`components {
          ${name} { rate = 1 /yr, downtime = 2 h }
          other { mode ${name} { rate = 1 /yr, downtime = 3 h } }
          third { rate = 1 /yr, downtime = 4 h, tags = ["${name}"] }
        }
        components[${name}].rate = old * 2
        components.${name}.downtime = components.other.${name}.downtime * 2
        expect criticality.${name}.downtime == 12 h/yr
        expect criticality.other.${name}.rate == 2 /yr
        expect criticality.third.rate == 2 /yr`),
  );

  test.each("use let expect variant sweep from mode within in old none base min site year constructor 台数".split(" "))(
    "`%s` can name a `let`",
    (name) =>
      holds(
        `let ${name} = 2\n${name} = 3\nsite { turbines = ${name} * 2 }\nexpect site.turbines == min(${name} + 3, 9)`,
      ),
  );

  test("an accent is the same, typed as one character or two", () =>
    holds("let caf\u00e9 = 2\nexpect cafe\u0301 == 2"));
});

test.each([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["Windows line ends", (text) => text.replaceAll("\n", "\r\n")],
  ["old Mac line ends", (text) => text.replaceAll("\n", "\r")],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["no-break spaces", (text) => text.replaceAll(" ", "\u00a0")],
  ["braces on their own lines", (text) => text.replaceAll(" {", "\n{\n")],
  ["a comment on every line", (text) => text.replaceAll("\n", " // it's { \"so\n")],
])("a file with %s reads the same", (_, save) =>
  holds(`${USE}expect downtime == 48 h/yr`, { "parts.owt": save(PARTS) }),
);
