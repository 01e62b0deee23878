// Turns a WOMBAT project into the text of a scenario.
import { total } from "@owt/core";
import { readWombat, WombatError, type Asset, type Files, type Project, type Weather } from "@owt/formats/wombat";
import { format } from "../format/format.ts";
import { Source } from "../source/source.ts";
import { Differences, type DifferenceGroup } from "./differences.ts";
import { Fleet } from "./fleet.ts";
import { writeLogistics } from "./logistics.ts";
import { block, comment, figure, quoted, usd, type Line } from "./text.ts";
import { writeWork } from "./work.ts";

export { WombatError };

export interface Imported {
  text: string;
  differences: DifferenceGroup[];
  weather: Weather;
  needsWaves: boolean;
}

/** WOMBAT takes its wind as that at the hub, so any height will do that is the same for both. */
const HEIGHT = "100 m";
const USUAL_YEARS = 20;
/** Capacities that differ by less than this share are taken as the same. */
const ROUNDING = 1e-6;
/** Per cent of energy for each m/s of bin, as for the V90's curve in the wind of WOMBAT's Dinwoodie library. */
const ENERGY_PER_BIN = 8;

const turbineTypes = ({ assets }: Project) =>
  assets.filter(({ kind }) => kind === "turbine").sort((a, b) => b.count - a.count);

function listGeneral(project: Project, differences: Differences): void {
  const { otherSystems, standIns, inflation, unknown } = project;
  for (const [missing, read] of standIns)
    differences.add("large", `${missing} is missing, so ${read} stands in for it.`);
  for (const type of otherSystems)
    differences.add(
      "large",
      "Systems other than turbines and substations are left out, with their work. Cost is lower.",
      type,
    );
  const types = turbineTypes(project);
  if (types.length > 1)
    differences.add(
      "large",
      `Every turbine has the rating and the power curve of the commonest type, ${types[0]!.name}. Each type's failures and tasks are spread over all.`,
    );
  if (inflation !== 0)
    differences.add(
      "large",
      `inflation_rate (${inflation}) is left out: every cost is in the money of the first year, and so ${inflation > 0 ? "lower" : "higher"} than WOMBAT's.`,
    );
  differences.add(
    "some",
    "Repairs are served by the power that they give back and then by age, and tasks after them. WOMBAT goes by level and method. This changes who waits, and changes the totals only where vessels are short.",
  );
  differences.add(
    "some",
    "WOMBAT stops a turbine as its crew arrives, even if it is too rough to land, and until the crew is off again. Here the stop starts and ends with the work. Availability is higher: by 0.2 points for 11 jobs a year in a mild sea, and by more in a rough one.",
  );
  differences.add(
    "some",
    "A crew that keeps shifts takes only jobs that were waiting as its shift began. Some waits are a day longer.",
  );
  differences.add(
    "some",
    "Each year of weather is drawn from all the years of the record. WOMBAT runs start_year to end_year in order, and once, so its figures are one trial: set them beside the spread here, and not the mean alone.",
  );
  differences.add(
    "little",
    "Trips between turbines take no time, so the layout's coordinates and distances are left out. Crews do a little more in a shift.",
  );
  differences.add(
    "little",
    "Two teams may work on a turbine at once, where WOMBAT does its jobs in turn. Availability is a little higher.",
  );
  const { binWidth } = types[0]!;
  if (binWidth)
    differences.add(
      "large",
      `The power curve is interpolated. WOMBAT makes it a staircase with steps of bin_width, and holds each step from its lower end. Energy is higher here, by about ${figure(Math.ceil(ENERGY_PER_BIN * binWidth))} % where the curve's points lie on the steps' edges.`,
    );
  differences.add("little", "Money is called USD, as WOMBAT calls it. If yours is another currency, replace the word.");
  for (const { file, keys } of unknown) differences.add("little", `Not known, and left out: ${keys.join(", ")}.`, file);
}

function costsBlock(project: Project, turbine: Asset): Line {
  const { fixedCosts, port } = project;
  const farmKw = turbine.capacityKw * total(project.strings);
  const statedKw = project.capacityMw
    ? 1000 * project.capacityMw
    : total(turbineTypes(project).map((type) => type.capacityKw * type.count));
  const yearly = (amount: number) => {
    if (!fixedCosts?.isPerKw) return usd(amount, "/farm/yr");
    return Math.abs(statedKw / farmKw - 1) < ROUNDING ? usd(amount, "/kW/yr") : usd(amount * statedKw, "/farm/yr");
  };
  const items = (fixedCosts?.items ?? []).map(([name, amount]) => [name, yearly(amount)]);
  if (port?.annualFee) items.push(["port_fee", usd(port.annualFee, "/farm/yr")]);
  const sum = items.map(([name]) => name).join(" + ");
  return (
    items.length > 0 &&
    block("costs", [...items.map(([name, amount]) => `let ${name} = ${amount}`), `fixed_opex = ${sum}`])
  );
}

function simulationBlock({ firstYear, lastYear, seed }: Project, differences: Differences): string {
  const isDated = firstYear !== undefined && lastYear !== undefined;
  if (!isDated)
    differences.add(
      "large",
      `Without start_year and end_year WOMBAT runs the whole record. The horizon here is ${USUAL_YEARS} years.`,
    );
  const years = isDated ? lastYear - firstYear + 1 : USUAL_YEARS;
  return block("simulation", [`horizon = ${years} yr`, seed !== undefined && `seed = ${seed}`]);
}

/** `pathFor` gives a file's path as the scenario must write it. */
export async function importWombat(config: string, files: Files, pathFor: (path: string) => string): Promise<Imported> {
  const project = await readWombat(config, files);
  const fileText = (path: string) => {
    if (!/["\r\n]/.test(pathFor(path))) return `"${pathFor(path)}"`;
    throw new WombatError(
      path,
      undefined,
      "A scenario cannot name a path with a quote or a line end in it.",
      "Rename it.",
    );
  };
  const differences = new Differences();
  const fleet = new Fleet(project, differences);
  const work = writeWork(project, fleet, differences);
  const { text: logistics, baseKm, needsWaves } = writeLogistics(project, fleet, differences);
  listGeneral(project, differences);

  const { weather } = project;
  const turbine = turbineTypes(project)[0]!;
  const blocks = [
    block(`site ${quoted(project.name)}`, [
      `turbines = ${total(project.strings)}`,
      `distance_to_base = ${figure(baseKm)} km`,
      block("wind", [
        `file = ${fileText(weather.path)}`,
        'column = "windspeed"',
        'unit = "m/s"',
        "height = turbine.hub_height",
      ]),
      needsWaves && block("waves", ['column = "waveheight"', 'unit = "m"']),
    ]),
    block("turbine", [
      `rated_power = ${figure(turbine.capacityKw)} kW`,
      "// WOMBAT has no hub height, and takes its wind as that at the hub. So this one changes no result.",
      `hub_height = ${HEIGHT}`,
      turbine.curvePath && `power_curve = ${fileText(turbine.curvePath)}`,
    ]),
    ...work,
    logistics,
    costsBlock(project, turbine),
    simulationBlock(project, differences),
  ];
  const { groups } = differences;
  const head = [
    comment(`Imported from the WOMBAT project ${pathFor(config)}. It differs from that project in these ways.`),
    ...groups.flatMap(({ heading, items }) => [
      "//",
      `// ${heading}:`,
      ...items.map((item) => comment(`- ${item}`, "  ")),
    ]),
  ];
  const draft = `${[head.join("\n"), ...blocks.filter(Boolean)].join("\n\n")}\n`;
  // What cannot be parsed is kept as it is, for the caller's check to point at.
  return { text: format(new Source(config, draft)).text ?? draft, differences: groups, weather, needsWaves };
}
