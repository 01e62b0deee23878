import { DRIVETRAINS } from "@owt/core";
import { choice, ENCODING, fixed, plain, type BlockSchema } from "../../schema/types.ts";

export const TURBINE: BlockSchema = {
  title: "the turbine",
  help: "The type of turbine. All the farm's turbines are of this type.",
  properties: {
    rated_power: fixed("kW", "The nameplate power.", { positive: true, usual: [1, 30_000], units: ["MW", "kW"] }),
    hub_height: fixed(
      "m",
      "The height of the rotor's centre. It changes the energy only where the wind has a `height` and a shear.",
      { positive: true, usual: [8, 300] },
    ),
    rotor_diameter: fixed(
      "m",
      "The diameter of the rotor. It does not change the energy, which follows the power curve.",
      { positive: true, usual: [2, 350] },
    ),
    cut_in: fixed("m/s", "The wind speed at which the turbine starts.", { range: [0, 100], usual: [1, 7] }),
    rated_speed: fixed("m/s", "The wind speed at which the turbine reaches rated power.", {
      positive: true,
      range: [0, 100],
      usual: [7, 18],
    }),
    cut_out: fixed("m/s", "The wind speed above which the turbine stops.", {
      positive: true,
      range: [0, 100],
      usual: [15, 40],
    }),
    drivetrain: choice(DRIVETRAINS, "The drivetrain, for `nrel_scaling`.", "three_stage"),
    power_curve: plain(
      "curve",
      "A file, or a list of `[speed, power]`. By default, power rises with the cube of the wind speed from cut-in to rated speed.",
    ),
    model: plain("text", "The name of the curve to read, if the `power_curve` file holds several."),
    encoding: ENCODING,
  },
};
