// The readers of YAML, XML, xlsx and windows-1252 are loaded on demand, which only the built command can show to work.
import { expect, it } from "vitest";
import { CURVES, hourly, POINTS, workbook } from "../packages/formats/test/samples.ts";
import { project } from "./support.ts";

const FILES = {
  "wind.csv": Buffer.from(
    hourly(["4,10", "4,10", "4,-999", "4,10"], "time,speed 20 m (m/s),Côte speed 80 m (m/s)"),
    "latin1",
  ),
  "curve.yaml": CURVES["FLORIS 4"].text,
  "curve.wtg": CURVES.WAsP.text,
  "curve.xlsx": workbook({ Curve: [["Speed", "Power (kW)"], ...POINTS] }),
};

it("reads each kind of file, and says what it read", () => {
  const variants = ["wtg", "xlsx"].map(
    (kind) => `variant "${kind}" { turbine.power_curve = "curve.${kind}", expect gross_aep == base.gross_aep }`,
  );
  const scenario = `site { wind { file = "wind.csv" } }
    turbine { hub_height = 90 m, power_curve = "curve.yaml" }
    ${variants.join("\n")}`;
  const { owt } = project({ ...FILES, "a.owt": scenario });
  expect(owt("check", "a.owt").stdout).toContain("2 expectations met");
  expect(owt("run", "a.owt").stdout.replace(/\s+/g, " ")).toContain(
    'CSV; column "Côte speed 80 m (m/s)"; at 80 m; in m/s; 2023-01-01 00:00 to 2023-01-01 03:00, every 1 h; 3 rows; coverage 75.0 %; shear 0.6610, fitted from 20 m and 80 m; dropped: 1 fill value',
  );
});
