// The text of docs/reference.md, from the schema and the catalogues. `npm run docs` writes it, and a test keeps it current.
import { distinct, inWords, MONTHS, RESULTS, type Scenario } from "@owt/core";
import { CODES } from "../packages/dsl/src/diagnostics/codes.ts";
import { resultSteps } from "../packages/dsl/src/results/lookup.ts";
import { STATISTICS } from "../packages/dsl/src/results/statistics.ts";
import { FUNCTIONS } from "../packages/dsl/src/schema/functions.ts";
import { SCHEMA } from "../packages/dsl/src/blocks/index.ts";
import type { BlockSchema, Property } from "../packages/dsl/src/schema/types.ts";

const code = (text = "") => (text === "" ? "" : `\`${text.replaceAll("¤", "EUR")}\``);

const table = (head: string[], rows: string[][]) =>
  [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");

const PLAIN = {
  text: "a text",
  file: "a file",
  column: "a column",
  name: "a name",
  names: "a list of names",
  flag: "`true`, `false`",
  seed: "a number or a text",
  "speed unit": "a unit",
  "height unit": "a unit of height",
  curve: "a file or a list",
  ageing: "an ageing law",
  any: "",
};

function takes(property: Property): string {
  if (property.type === "choice") return property.choices.map(code).join(", ");
  if (property.type !== "quantity") return PLAIN[property.type];
  const { unit, units = [unit], range, whole, drawn } = property;
  const limits =
    range && Number.isFinite(range[1]) && range[1] < 1e5
      ? `, ${+range[0].toPrecision(3)} to ${range[1]}${units[0] === unit ? "" : ` ${unit}`}`
      : "";
  return `${unit === "" ? `a ${whole ? "whole " : ""}number` : units.map(code).join(", ")}${limits}${drawn ? { trial: " †", failure: " ‡" }[drawn] : ""}`;
}

/** Each list is a choice, of which one must be given. */
function needs(required: readonly (readonly string[])[]): string[] {
  const single = required.filter((names) => names.length === 1).map(([name]) => code(name!));
  return [
    ...(single.length > 0 ? [`It needs ${inWords(single)}.`] : []),
    ...required.filter((names) => names.length > 1).map((names) => `It needs ${names.map(code).join(" or ")}.`),
  ];
}

function blocks(path: string, schema: BlockSchema, outer?: BlockSchema): string[] {
  const { properties, members, required = [], alternatives = [] } = schema;
  // A component has all that a mode has, which is listed once.
  const own = Object.entries(properties).filter(([name, property]) => members?.schema.properties[name] !== property);
  const rules = [
    ...(members?.schema.required === required ? [] : needs(required)),
    ...(members?.schema.alternatives === alternatives
      ? []
      : alternatives.map((rivals) => `Give only one of ${inWords(rivals.map(([name]) => code(name!)))}.`)),
  ];
  const isShell = own.length === 0 && members && !outer;
  return [
    ...(isShell ? [] : [`### ${code(path)}`, [schema.help, ...rules, schema.anyProperty?.help ?? ""].join(" ").trim()]),
    ...(own.length > 0
      ? [
          table(
            ["Property", "Takes", "Default", "Meaning"],
            own.map(([name, property]) => [code(name), takes(property), code(property.default), property.help]),
          ),
        ]
      : []),
    ...Object.entries(schema.blocks ?? {}).flatMap(([name, block]) => blocks(`${path}.${name}`, block, schema)),
    ...(members
      ? blocks(members.keyword ? `${path}: ${members.keyword} NAME` : `${path}.NAME`, members.schema, schema)
      : []),
  ];
}

/** Every path that these scenarios offer. A step with no help is a name of the user's, or a month. */
function results(scenarios: Scenario[]): string[][] {
  const rows = new Map<string, string[]>();
  const visit = (scenario: Scenario, steps: string[], shown: string[]) => {
    const offers = resultSteps(steps, scenario);
    const sampled = offers.some(({ name }) => name === "p90");
    const row = rows.get(shown.join("."));
    if (row && sampled) row[2] ||= "yes";
    for (const { name, help, unit, caveats } of offers.filter(
      (offer) => !sampled || !(offer.name in STATISTICS || /^p\d+$/.test(offer.name)),
    )) {
      const path = [...shown, help ? name : (MONTHS as readonly string[]).includes(name) ? "MONTH" : "NAME"];
      const statistics = caveats ? `yes; may be ${caveats.map((caveat) => `"${caveat}"`).join(" or ")}` : "";
      if (help && !rows.has(path.join(".")))
        rows.set(path.join("."), [code(path.join(".")), code(unit), statistics, help]);
      if (steps.length < 5) visit(scenario, [...steps, name], path);
    }
  };
  for (const scenario of scenarios) visit(scenario, [], []);
  const roots = [...rows.keys()].filter((path) => !path.includes("."));
  const order = (path: string) => roots.indexOf(path.split(".")[0]!);
  // The figures of a mode, a month or a prediction are those of the level above, and every estimate has an interval.
  const repeats = /NAME\.NAME|MONTH|predictions?\.|repairs\.\w+\.|(median|shape|scale)\.(low|high)/;
  return [...rows]
    .filter(([path]) => !repeats.test(path))
    .sort(([a], [b]) => order(a) - order(b))
    .map(([, row]) => row);
}

export function reference(scenarios: Scenario[]): string {
  const parts = [
    "<!-- Written by `npm run docs` from the schema. -->",
    "# Reference",
    "[Properties](#properties) · [Functions](#functions) · [Results](#results) · [Diagnostics](#diagnostics). The [language](language.md) has the rules.",
    "## Properties",
    "Any unit of the same kind will do, and `EUR` stands for any currency. † may be a distribution, drawn once for each trial; ‡ for each failure.",
    ...Object.entries(SCHEMA.blocks!).flatMap(([name, block]) => blocks(name, block)),
    "## Functions",
    table(
      ["Function", "Meaning"],
      Object.entries(FUNCTIONS).map(([name, { parameters, help }]) => [
        code(`${name}(${parameters.join(", ")})`),
        help,
      ]),
    ),
    "## Results",
    table(["Path", "Unit", "Statistics", "Meaning"], results(scenarios)),
    "A month can follow `availability` and `vessels.NAME.access`, and come before a figure of `risk.NAME`. A mode can follow its component in `criticality`. [History](history.md#results) and [studies](studies.md) have their finer paths.",
    "Where a caveat applies, it stands beside the result's spread, and in its `spread` in JSON.",
    table(
      ["Caveat", "Meaning"],
      distinct(Object.values(RESULTS).flatMap(({ caveats = [] }) => caveats)).map(({ name, text }) => [name, text]),
    ),
    "A result with statistics can be followed by one of these.",
    table(
      ["Statistic", "Meaning"],
      [
        ...Object.entries(STATISTICS).map(([name, { help }]) => [code(name), help]),
        ["`p1` to `p99`", "The value that so many per cent of the trials meet or beat."],
      ],
    ),
    "## Diagnostics",
    "A code never changes its name.",
    table(
      ["Code", "Meaning"],
      Object.entries(CODES)
        .sort()
        .map(([name, help]) => [code(name), help]),
    ),
  ];
  return `${parts.join("\n\n")}\n`;
}
