// Fingersh, Hand and Laxson, "Wind Turbine Design Cost and Scaling Model", NREL/TP-500-40566 (2006).
// In USD of 2002, and of 2003 for the offshore station.
import { total } from "../common/numbers.ts";

export const DRIVETRAINS = ["three_stage", "single_stage", "multi_path", "direct"] as const;
export type Drivetrain = (typeof DRIVETRAINS)[number];

export interface TurbineDesign {
  ratedPowerKw: number;
  rotorDiameterM: number;
  hubHeightM: number;
  drivetrain: Drivetrain;
}

/** Above this rating the cubic in the transport cost runs away. */
export const NREL_SCALING_LIMIT_KW = 5000;

type Items = Record<string, number>;

/** One installed turbine, item by item. */
export function nrelScaling(design: TurbineDesign, siting: "onshore" | "offshore"): Items {
  const { ratedPowerKw: P, rotorDiameterM: D, hubHeightM: H } = design;
  const machine = turbineItems(design, siting);
  const transport = P * (1.581e-5 * P ** 2 - 0.0375 * P + 54.7);
  if (siting === "onshore") {
    return {
      ...machine,
      transport,
      foundation: 303.24 * (H * sweptArea(D)) ** 0.4037,
      roads: P * (2.17e-6 * P ** 2 - 0.0145 * P + 69.54),
      assembly: 1.965 * (H * D) ** 1.1736,
      electrical: P * (3.49e-6 * P ** 2 - 0.0221 * P + 109.7),
      permits: P * (9.94e-4 * P + 20.31),
    };
  }
  const bare = total(Object.values(machine));
  const installed = {
    ...machine,
    marinisation: 0.135 * bare,
    transport,
    support: 300 * P,
    port: 20 * P,
    installation: 100 * P,
    electrical: 260 * P,
    permits: 37 * P,
    scour: 55 * P,
    access: 60_000,
  };
  return { ...installed, bond: 0.03 * total(Object.values(installed)), warranty: 0.15 * bare };
}

const sweptArea = (diameter: number) => (Math.PI * diameter ** 2) / 4;

function turbineItems(design: TurbineDesign, siting: "onshore" | "offshore"): Items {
  const { ratedPowerKw: P, rotorDiameterM: D, hubHeightM: H } = design;
  const R = D / 2;
  const bladeMass = 0.1452 * R ** 2.9158;
  const { mainframeMass, ...drivetrain } = drivetrainItems(design);
  return {
    blades: (3 * (0.4019 * R ** 3 - 955.24 + 2.7445 * R ** 2.5025)) / 0.72,
    hub: 4.25 * (0.954 * bladeMass + 5680.3),
    pitch: 2.28 * 0.2106 * D ** 2.6578,
    spinner: 5.57 * (18.5 * D - 520.5),
    shaft: 0.1 * D ** 2.887,
    bearings: 2 * 17.6 * ((8 * D) / 600 - 0.033) * 0.0092 * D ** 2.5,
    ...drivetrain,
    brake: 1.9894 * P - 0.1141,
    electronics: 79 * P,
    connections: 40 * P,
    hydraulics: 12 * P,
    yaw: 2 * 0.0339 * D ** 2.964,
    nacelle_cover: 11.537 * P + 3849.7,
    platforms: 8.7 * 0.125 * mainframeMass,
    controls: siting === "offshore" ? 55_900 : 35_000,
    tower: 1.5 * (0.3973 * sweptArea(D) * H - 1414),
  };
}

function drivetrainItems({ ratedPowerKw: P, rotorDiameterM: D, drivetrain }: TurbineDesign) {
  const [gearbox, generator, mainframe, mass] = (
    {
      three_stage: [16.45 * P ** 1.249, 65 * P, 9.489 * D ** 1.953, 2.233],
      single_stage: [74.1 * P, 54.73 * P, 303.96 * D ** 1.067, 1.295],
      multi_path: [15.26 * P ** 1.249, 48.03 * P, 17.92 * D ** 1.672, 1.721],
      direct: [0, 219.33 * P, 627.28 * D ** 0.85, 1.228],
    } as const
  )[drivetrain];
  return { gearbox, generator, mainframe, mainframeMass: mass * D ** 1.953 };
}
