// Data files as a scenario meets them. Oracles: rate times downtime or cost, and points of the curve, by hand.
import { describe, expect, it, vi } from "vitest";
import { DataFile } from "@owt/formats";
import { hourly, pointRows, workbook } from "../../formats/test/samples.ts";
import { diagnosticsOf, sessionOf, valuesOf } from "./support.ts";

const complaints = async (text, files) =>
  (await diagnosticsOf(text, files)).map(({ message, remedy }) => `${message} ${remedy}`).join("\n");

describe("a table of modes", () => {
  const SCENARIO =
    'components { file = "modes.csv" }\nturbine { rated_power = 2 MW }\nsimulation { failures = expected, trials = 1 }\n';
  const values = (table, expressions, more = "") =>
    valuesOf(SCENARIO + more, expressions, { files: { "modes.csv": table } });
  const near = (figures) => figures.map((figure) => expect.closeTo(figure, 6));

  // Each says: half a failure a year, of 48 h and 20,000 EUR.
  it.each([
    "Component,Failure rate (1/yr),Downtime (h),Cost (EUR)\nGearbox,0.5,48,20000",
    "Subsystem,MTBF (h),Downtime (days),Cost (k€)\nGearbox,17520,2,20",
    "Sub-assembly,MTBF [years],MTTR [hours],Repair cost [€k]\nGearbox,2,48,20",
    "component,rate_per_year,downtime_h,cost_eur\nGearbox,0.5,48,20000",
    "Component,Failure Rate /Turbine/Year,Repair Time/h,Replacement Cost/€\nGearbox,0.5,48,20000",
    "Component,λ (failures/turbine/year),Downtime per failure (h),Cost (€/failure)\nGearbox,0.5,48,20000",
    "Component,Annual failure rate,Mean downtime (min),Material cost (M€)\nGearbox,0.5,2880,0.02",
    "Component,Annual failure rate (%),Downtime (h),Cost (thousand EUR)\nGearbox,50,48,20",
    "Component,Failure rate per year (%),Downtime (h),Cost per kW (EUR)\nGearbox,50,48,10",
    'Component,Failure rate (per year),Downtime,Cost\nGearbox,50%,2 d,"€20,000"',
    "Component;Failure rate (1/yr);Downtime (h);Cost (kEUR)\nGearbox;0,5;48:00;20,00 €",
    "Component,Failure rate (1/yr),Downtime (h),Cost (EUR/kW)\nGearbox,0.5,48,€10",
    "No.,Component,Failure rate (1/yr),Lead time (d),Repair time (h),Cost (€'000)\n1,Gearbox,0.5,1.5,12,20\n,Total,0.5,1.5,12,20\n,Average,0.5,1.5,12,20",
    workbook({
      Modes: [
        ["Reliability of the fleet"],
        [],
        ["Component", "Failure rate", "Downtime", "Cost"],
        [undefined, "per year", "h", "k€"],
        ["Gearbox", [0.5, "percent"], [2, "duration"], 20],
      ],
    }),
  ])("is read under the headers that people use (%#)", async (table) => {
    expect(await values(table, ["failures in /yr", "downtime in h/yr", "repair_cost in EUR/yr"])).toEqual(
      near([0.5, 24, 10_000]),
    );
  });

  const MERGED =
    "System,Component,Failure mode,Rate (1/yr),Downtime (h)\nDrivetrain,Gearbox,Minor,1,10\n,,Major repair,0.1,100\n,Main bearing,,,\n,,Major repair,0.2,100\nRotor,Blades,Minor,2,1";

  it("carries a merged component and system down", async () => {
    const expressions = [
      "criticality.gearbox.downtime in h/yr",
      "criticality.main_bearing.downtime in h/yr",
      "downtime in h/yr",
    ];
    expect(await values(MERGED, expressions, "components[drivetrain].downtime = old * 2")).toEqual(near([40, 40, 82]));
  });

  it("can be overridden like any other", async () => {
    const more = "components.gearbox.major_repair.rate = old * 3\ncomponents.blades.minor.downtime = 5 h";
    expect(await values(MERGED, ["downtime in h/yr"], more)).toEqual(near([10 + 30 + 20 + 10]));
  });

  it.each([
    ["Component,Failure rate,Downtime (h)\nA,1,2", 'The column "Failure rate" has no unit'],
    ["Component,Failure rate (1/yr),Downtime (h/yr)\nA,1,2", "h/yr"],
    ["Component,Failure rate (1/yr),Annual downtime (h)\nA,1,2", '"Annual downtime (h)" are not used'],
    ["Component,Failure rate (FIT),Downtime (h)\nA,1,2", '"FIT"'],
    ["Component,MTBF (h),Downtime (h)\nA,0,2", "zero"],
    ["Component,Rate (1/yr),Downtime (h),Repair time (h)\nA,1,20,8", "`repair_time`"],
    ["Component,Rate (1/yr),Downtime (h)\nA,1,2\nA,1,3", "in the table already, on line 2"],
    ["Component,Rate (1/yr),Downtime (h),Cost ($)\nA,1,2,3", "taken for USD"],
    ["Component,Rate (1/yr),Downtime (h),Cost (EUR)\nA,1,2,3\nB,1,2,#REF!", '"B" has no cost'],
    ["Component,Rate (1/yr),Downtime (h),Cost (EUR),Labour (EUR)\nA,1,2,3,4", '"Labour (EUR)" are not used'],
    ["Component,Rate (1/yr),Downtime (h)\nA,1,2-4", '"2-4"'],
  ])("says what is amiss in %j", async (table, cause) => {
    expect(await complaints(SCENARIO, { "modes.csv": table })).toContain(cause);
  });
});

describe("wind and a curve", () => {
  const CURVE = pointRows("Wind speed (m/s),Power (kW)");
  const scenario = (wind, hub = 80) =>
    `site { wind { ${wind} } }\nturbine { rated_power = 2 MW, hub_height = ${hub} m, power_curve = "curve.csv" }\n`;

  it("come from the sheets that are named", async () => {
    const sheet = (speed) => [
      ["Time", "Speed 80 m (m/s)"],
      ["2023-01-01 00:00", speed],
      ["2023-01-01 01:00", speed],
    ];
    const files = { "book.xlsx": workbook({ North: sheet(8), South: sheet(10) }), "curve.csv": CURVE };
    expect(await valuesOf(scenario('file = "book.xlsx#south"'), ["gross_aep in MWh/yr"], { files })).toEqual([
      expect.closeTo(1.5 * 8760, 6),
    ]);
  });

  it("are carried to the hub by the file's own shear, or else the scenario is asked", async () => {
    const files = {
      "two.csv": hourly(["5,10", "5,10"], "time,ws20 (m/s),ws80 (m/s)"),
      "one.csv": hourly([10, 10]),
      "curve.csv": CURVE,
    };
    expect(await valuesOf(scenario('file = "two.csv"', 125), ["mean_wind_speed in m/s"], { files })).toEqual([
      expect.closeTo(12.5, 9),
    ]);
    expect(await complaints(scenario('file = "one.csv"', 125), files)).toContain("`shear` or `roughness`");
  });

  it("warn of a point that has lost its thousands", async () => {
    expect(await complaints(scenario("mean_speed = 8 m/s"), { "curve.csv": CURVE.replace("1500", "1.500") })).toContain(
      "falls to 1.5 kW at 10 m/s",
    );
  });

  it("are each read once, however many variants use them", async () => {
    const computed = [];
    const { remember } = DataFile.prototype;
    const spy = vi.spyOn(DataFile.prototype, "remember").mockImplementation(function (key, compute) {
      return remember.call(this, key, () => (computed.push(`${this.name.split("/").at(-1)} ${key[0]}`), compute()));
    });
    const variants = [90, 100, 110].map((hub) => `variant "${hub}" { turbine.hub_height = ${hub} m }`).join("\n");
    const files = { "wind.csv": hourly(["5,10", "6,9"], "time,ws20,ws80"), "curve.csv": CURVE };
    const session = await sessionOf(scenario('file = "wind.csv"') + variants, files);
    for (const variant of session.model.cases) await session.evaluate(variant, ["gross_aep in MWh/yr"]);
    spy.mockRestore();
    const times = (name) => computed.filter((other) => other === name).length;
    expect(["wind.csv wind", "wind.csv sheets", "wind.csv record", "curve.csv curve"].map(times)).toEqual([4, 1, 1, 1]);
  });
});

it.each([
  ["a mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["carriage returns", (text) => text.replaceAll("\n", "\r")],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["windows-1252", (text) => Buffer.from(text, "latin1")],
  ["accents apart from their letters", (text) => text.normalize("NFD")],
])("reads a scenario saved with %s", async (_, save) => {
  const text = "// Côte nord\ncomponents {\n  générateur { rate = 0.5 /yr, downtime = 48 h }\n}\n";
  expect(await valuesOf(save(text), ["criticality.générateur.downtime in h/yr"])).toEqual([24]);
});
