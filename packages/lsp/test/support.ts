import { afterAll } from "vitest";
import { startEditor } from "../../../test/editor/client.ts";

/** One server for all the tests of a file. */
export async function sharedEditor(options) {
  const editor = await startEditor(options);
  afterAll(() => editor.stop());
  return editor;
}

/** Nothing in it is drawn, so its figures can be worked out by hand. */
export const FARM = `turbine { rated_power = 5 MW }
site { gross_capacity_factor = 40 % }
components {
  gearbox { rate = 0.5 /yr, downtime = 100 h, cost = 10_000 EUR, system = drivetrain }
  pitch {
    mode minor { rate = 2 /yr, downtime = 10 h, cost = 100 EUR, tags = [small] }
    mode major { rate = 0.1 /yr, downtime = 176 h, cost = 1_000 EUR }
  }
}
costs { capex = 10 MEUR, fixed_charge_rate = 10 %, price = 100 EUR/MWh }
simulation { failures = expected }
`;

/** A synthetic hourly record, whose speeds alternate round their mean. */
export const windFile = (mean, hours = 8760) =>
  [
    "time,speed 90 m (m/s),direction (deg)",
    ...Array.from(
      { length: hours },
      (_, i) => `${new Date(Date.UTC(2001, 0, 1, i)).toISOString().slice(0, 16)},${mean + (i % 2 ? 2 : -2)},${i % 360}`,
    ),
  ].join("\n");

export const WINDY = (file) => `use "owt:turbines/nrel-5mw"\nsite { wind { file = "${file}" } }\n`;
