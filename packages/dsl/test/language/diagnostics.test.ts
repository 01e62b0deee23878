import { expect, test } from "vitest";
import { diagnosticsOf } from "../support.ts";
import { exampleText, FARM, faultsOf, marked, withFix } from "./helpers.ts";

const files = { "farm.owt": `${FARM}let k = 2` };
const mode = (body) => `components { yaw { ${body} } }`;

/** Each slip stands between «», with the text that its first fix must give after the →. */
const SLIPS = [
  ...[
    "«1,200 → 1_200» EUR",
    "«0,5 → 0.5» EUR",
    "«1.200,50 → 1_200.50» EUR",
    "«1 200 → 1_200» EUR",
    "«500 → 500 EUR»",
    "«€1,200 → 1_200 EUR»",
    "«€1.200,5 → 1_200.5 EUR»",
    "«€0,125 → 0.125 EUR»",
    "«€5m → 5 MEUR»",
    "500 «€ → EUR»",
    "500 «euro → EUR»",
    "«5k EUR → 5 kEUR»",
    "5 «million EUR → MEUR»",
    "«EUR 500 → 500 EUR»",
    "5 «EUR / kW → EUR/kW»",
    "5 «EUR per kW → EUR/kW»",
    "5 EUR «× → *» 2",
    "5 EUR «x → *» 2",
    "«(1 + 2) → (1 + 2) * 1» EUR",
    "2 * 10^«3 → 3 * 1» EUR",
    "«old + 10 % → old * (1 + 10 %)»",
    "2 EUR/kW + «500 EUR → 500 EUR/turbine»",
    "«normal(9 EUR, 1 EUR) → normal(mean = 9 EUR, sd = 1 EUR)»",
    "normal(mean = 9 EUR, «sd → cov» = 10 %)",
    "normal(mean = 9 EUR, «stdev → sd» = 1 EUR)",
    "normal(mean = 9 «EUR → EUR,» sd = 1 EUR)",
    "normal(mean = 9 EUR, sd = 1 «EUR → EUR)»",
    "«lognromal → lognormal»(mean = 9 EUR, sd = 1 EUR)",
  ].map((cost) => `components.gearbox.cost = ${cost}`),
  mode("rate = «20 yr → 1 / 20 yr», downtime = 5 h"),
  mode("rate = «5 % → 5 %/yr», downtime = 5 h"),
  mode("rate = 1 «failures/yr → /yr», downtime = 5 h"),
  mode("rate = 1 «/yr → /yr,» downtime = 5 h"),
  mode("«rate: → rate =» 1 /yr, downtime = 5 h"),
  mode("«rate → rate =» 1 /yr, downtime = 5 h"),
  mode("rate «:= → =» 1 /yr, downtime = 5 h"),
  mode("rate = 1 /yr«; → ,» downtime = 5 h"),
  mode("rate = 1 /yr, «repair time → repair_time» = 5 h"),
  mode("rate = 1 /yr, «repair-time → repair_time» = 5 h"),
  mode("rate = 1 /yr, «mttr → repair_time» = 5 h"),
  mode("rate = 1 /yr, downtime = «1 h 30 min → (1 h + 30 min)»"),
  mode("rate = 1 /yr, downtime = 5 h, remote = «yes → true»"),
  mode("rate = 1 /yr, downtime = 5 h, tags = «{major} → [major]»"),
  mode('«mode "minor" → mode minor» { rate = 1 /yr, downtime = 5 h }'),
  mode("«mode minor repair → mode minor_repair» { rate = 1 /yr, downtime = 5 h }"),
  "components { «main bearing → main_bearing» { rate = 1 /yr, downtime = 5 h } }",
  "components { «yaw: → yaw» { rate = 1 /yr, downtime = 5 h } }",
  'site «North Bank → "North Bank"» { }',
  'site «“Bank” → "Bank"» { }',
  "site { losses = «１０．５ → 10.5» % }",
  "turbine { power_curve = «[[3, 0], [9, 5000], [25, 5000]] → [[3 m/s, 0 kW], [9 m/s, 5000 kW], [25 m/s, 5000 kW]]» }",
  "site { losses = «10 → 10 %» }",
  "site { turbines = «4 turbines → 4» }",
  "site {\n  losses = 5 «% → %\n}»\nturbine { hub_height = 90 m }",
  "site {\nlosses = 5 «% → %\n}»\nturbine {\nhub_height = 90 m\n}",
  "«site → site {»\n  losses = 5 %\n}",
  "costs { price = 90 «EUR/MW → EUR/MWh» }",
  "costs { price = 90 «EUR/MW h → EUR/MWh» }",
  "costs { fixed_opex = 40 «EUR/kW → EUR/kW/yr» }",
  "costs { fixed_opex = 40 «EUR / kW / yr → EUR/kW/yr» }",
  "costs { fixed_opex = 0.2 «MEUR → MEUR/turbine/yr» }",
  "costs {\n  price = 50 EUR/MWh «+\n    5 → + 5» EUR/MWh\n}",
  "«# → //» a note",
  "«-- → //» a note, with a comma",
  "«/* a\n note */ → // a\n // note»",
  "«share → let share» = 5 %\nsite.losses = share",
  "«var → let» share = 5 %\nsite.losses = share",
  "let «my share → my_share» = 5 %\nsite.losses = my_share",
  '«varient → variant» "a" { }',
  'variant «spares in port → "spares in port"» { }',
  'variant "a" { «price → costs.price» = 80 EUR/MWh }',
  'variant "a" { «cost → costs».price = 80 EUR/MWh }',
  'variant "a" { «gearbox → components.gearbox».rate = 1 /yr }',
  'variant "a" { components«.* → [*]».rate = 1 /yr }',
  'variant "a" { costs.price «*= 2 → = old * 2» }',
  'variant "a" { costs.price = «costs.price → old» * 2 }',
  "«lcoe → expect lcoe» < 90 EUR/MWh",
  "expect availability «=> → >=» 90 %",
  "expect availability «= → ==» 90 %",
  "expect aep > 90 «GWh → GWh/yr»",
  "expect lcoe.«P90 → p90» < 90 EUR/MWh",
  "expect lcoe == 90 EUR/MWh «+- → within» 5 %",
  "expect downtime < «150 → 150 h/yr»",
].map((line) => `use "farm.owt"\n${line}`);

const USES = [
  '«import → use» "farm.owt"',
  'use «farm.owt → "farm.owt"»',
  'use «"farm" → "farm.owt"»',
  `use «'farm.owt' → "farm.owt"»`,
].map((line) => `${line}\ncomponents.gearbox.rate = old * k`);

test.each([...SLIPS, ...USES, 'use «"nrel-5mw" → "owt:turbines/nrel-5mw"»'])(
  "one error, and a fix that mends it: %j",
  async (both) => {
    const [wrong, right] = ["$1", "$2"].map((side) => both.replace(/«(.*) → (.*)»/s, side));
    const diagnostics = await diagnosticsOf(wrong, files);
    expect(diagnostics.map(({ severity }) => severity)).toEqual(["error"]);
    expect(withFix(wrong, diagnostics[0].fixes![0])).toBe(right);
    expect(await faultsOf(right, files)).toEqual([]);
  },
);

test("a name mistyped anywhere in the tour gives one error at most", async () => {
  const tour = exampleText("tour").replace(/\/\/.*/g, "");
  const noisy = [];
  for (const { 0: word, index } of tour.matchAll(/[A-Za-z_]{3,}/g)) {
    // Renaming what the user has named is no typo, and is rightly reported at each use.
    if (/^(exchange|jack_up_wait|gearbox|replacement)$/.test(word) && /^ [={]/.test(tour.slice(index + word.length)))
      continue;
    const errors = (await diagnosticsOf(tour.slice(0, index + 1) + tour.slice(index + 2))).filter(
      ({ severity }) => severity === "error",
    );
    if (errors.length > 1) noisy.push(`${word}: ${errors.map(({ message }) => message).join(" ")}`);
  }
  expect(noisy).toEqual([]);
});

test("a mark left out anywhere in the tour gives one error at most", async () => {
  const tour = exampleText("tour").replace(/\/\/.*/g, "");
  const noisy = [];
  for (const { index } of tour.matchAll(/[{}()[\]=,"*/%]/g)) {
    const errors = (await diagnosticsOf(tour.slice(0, index) + tour.slice(index + 1))).filter(
      ({ severity }) => severity === "error",
    );
    if (errors.length > 1)
      noisy.push(`${tour.slice(index - 20, index + 1)}: ${errors.map(({ message }) => message).join(" ")}`);
  }
  expect(noisy).toEqual([]);
});

test("the faults of a file come in one run, as the user reads them", async () => {
  const diagnostics = await diagnosticsOf(`site { turbines = 4,5, loses = 10 % }
turbine { rated_power = 5, hub_height = 90 m/s }
components {
  gearbox { rate = 500 /yr, downtime = 5 h, repair_time = 2 h }
  blades { downtime = 2 dys, cost = $500 }
}
costs { price = 90 EUR/kW/yr, capex = 3000 EUR/kW +- 10 % }
variant "a" from "b" { components[gerbox].rate = old / 2 }
variant "c" { components[gerbox].rate = old / 2 }
expect 90 % < availability < 99 %`);
  const lines = diagnostics.map((one) => {
    const { line, column } = one.span.source.position(one.span.start);
    return `${line}:${column} ${one.severity} ${one.code} «${marked(one)}» ${one.message} ${one.remedy}`;
  });
  expect(lines).toMatchInlineSnapshot(`
    [
      "1:19 error number-format «4,5» \`4,5\` is not a number here: decimals follow a point, and \`_\` groups thousands. Write \`4.5\`.",
      "1:24 error unknown-name «loses» \`loses\` is not a part of the site. Did you mean \`losses\`?",
      "2:25 error missing-unit «5» \`rated_power\` needs a unit. Write \`5 MW\`, or use another unit that fits.",
      "2:41 error wrong-unit «90 m/s» \`hub_height\` cannot be in m/s. Write it in \`m\`.",
      "4:20 warning implausible «500 /yr» \`rate\` is 500 /yr, and is seldom over 50 /yr. Check its value and its unit.",
      "4:45 error alternatives «repair_time» \`repair_time\` and \`downtime\` are alternatives, and both are given. Remove one of them.",
      "5:3 error missing-property «blades» \`blades\` has no \`rate\` or \`life\`. Add \`rate\` or \`life\` to \`blades\`.",
      "5:25 error unknown-unit «dys» \`dys\` is not a known unit. Did you mean \`days\`?",
      "5:37 error currency-sign «$500» Money is written as a number and its three-letter code. Write \`500 USD\`.",
      "7:17 error wrong-unit «90 EUR/kW/yr» \`price\` is per energy produced, but EUR/kW/yr is per capacity installed. Write it in \`EUR/MWh\` or \`EUR/kWh\`. A yearly cost per kW is \`fixed_opex\`.",
      "7:51 error syntax «+-» An uncertain input is written as a distribution. Write \`normal(mean = …, sd = …)\`, or \`uniform(low = …, high = …)\`.",
      "9:26 error empty-selection «gerbox» \`components[gerbox]\` selects nothing: no mode, component, system or tag has that name. Did you mean \`gearbox\`?",
      "10:28 error syntax «<» An \`expect\` holds one comparison. Write each on a line of its own, with its own \`expect\`.",
    ]
  `);
});
