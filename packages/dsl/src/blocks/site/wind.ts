import {
  annualVariability,
  average,
  boundsOf,
  expectation,
  heightFactor,
  rounded,
  type Profile,
  type Uncertain,
  type Wind,
} from "@owt/core";
import { readWind, type DateOrder, type WindFile } from "@owt/formats";
import type { Block } from "../../inputs/inputs.ts";
import type { Builder } from "../../building/builder.ts";

export interface BuiltWind {
  wind: Wind;
  /** The mean that the file shows. */
  density?: number;
}

const FILE_ONLY = ["column", "unit", "dates"];

export async function buildWind(builder: Builder, block: Block): Promise<BuiltWind> {
  const { read, report, root } = builder;
  builder.require(block);
  const hubM = read.number(root.part("turbine"), "hub_height");
  const [shear, roughnessM, height] = ["shear", "roughness", "height"].map((name) => read.uncertain(block, name));
  const profile = shear !== undefined ? { shear } : roughnessM !== undefined ? { roughnessM } : undefined;
  const common = {
    binWidthMs: read.number(block, "bin_width"),
    annualVariability: read.number(block, "annual_variability")!,
  };
  const measured = read.text(root.part("site"), "air_density") === "measured";
  for (const name of block.has("file") ? ["weibull_shape"] : FILE_ONLY) {
    if (block.has(name))
      report.warn(
        "unused",
        block.nameSpan(name),
        `\`${name}\` has no effect ${block.has("file") ? "beside" : "without"} \`file\`.`,
        "Remove it.",
      );
  }

  if (!block.has("file")) {
    if (measured)
      report.fail(
        "missing-property",
        root.part("site").spanOf("air_density"),
        "`measured` needs a wind file with temperature and pressure.",
        "Give the density as a number.",
      );
    const speedIs = block.has("mean_speed") ? "mean" : "scale";
    const { value, monthly } = read.get(block, speedIs === "mean" ? "mean_speed" : "weibull_scale", "amount")!;
    const climate = {
      kind: "weibull",
      speedMs: value,
      speedIs,
      shape: read.uncertain(block, "weibull_shape")!,
      monthly: monthly?.map((speed) => speed / average(monthly)),
    } as const;
    if (profile && height === undefined) {
      report.warn(
        "unused",
        block.spanOf(shear === undefined ? "roughness" : "shear"),
        "With no `height` the wind is taken as the hub's, so this has no effect.",
        "Add the `height` at which the wind is given.",
      );
    }
    return {
      wind: { climate, toHub: height === undefined ? 1 : toHub(builder, block, height, hubM, profile), ...common },
    };
  }

  const options = {
    column: read.text(block, "column"),
    unit: read.get(block, "unit", "speedUnit"),
    heightM: height === undefined ? undefined : expectation(height),
    dates: read.text(block, "dates") as DateOrder | undefined,
    hubHeightM: hubM,
    fitShear: !profile,
    measuredDensity: measured,
  };
  const file = await builder.load(block, "file", (data) => readWind(data, options));
  if (!profile && file.shear !== undefined && (file.shear < 0 || file.shear > 0.5)) {
    report.warn(
      "implausible",
      block.spanOf("file"),
      `The file's heights give a shear of ${rounded(file.shear)}, and it is seldom outside 0 to 0.5.`,
      "Check the sensors, or set `shear`.",
    );
  }
  const fromM = options.heightM === file.heightM ? height! : file.heightM;
  const wind = {
    climate: file.climate,
    toHub: toHub(
      builder,
      block,
      fromM,
      hubM,
      profile ?? (file.shear === undefined ? undefined : { shear: file.shear }),
    ),
    ...common,
  };
  if (!block.has("annual_variability")) hintAtVariability(builder, block, file);
  return { wind, density: file.density };
}

function toHub(
  builder: Builder,
  block: Block,
  fromM: Uncertain,
  hubM: number | undefined,
  profile?: Profile,
): Uncertain | undefined {
  if (hubM === undefined) return undefined;
  if (typeof fromM === "number" && Math.abs(fromM - hubM) < 1e-6) return 1;
  const message = `The wind is at ${rounded(expectation(fromM), 5)} m and the hub at ${rounded(hubM, 5)} m, and nothing says how it changes with height.`;
  if (!profile)
    return builder.missing(
      block,
      ["shear", "roughness"],
      `${message} A shear of about 0.1 is usual at sea, and 0.14 to 0.25 on land.`,
    );
  if ("roughnessM" in profile && boundsOf(profile.roughnessM)[1] >= Math.min(boundsOf(fromM)[0], hubM)) {
    builder.report.fail(
      "inconsistent",
      block.spanOf("roughness"),
      "`roughness` must stay below the height of the wind and of the hub.",
      "Check its unit: the open sea has about 0.2 mm, and farmland 0.1 m.",
    );
  }
  return heightFactor(profile, fromM, hubM);
}

const variabilities = new WeakMap<object, ReturnType<typeof annualVariability>>();

function hintAtVariability({ report }: Builder, block: Block, { climate }: WindFile): void {
  if (climate.kind !== "series") return;
  if (!variabilities.has(climate)) variabilities.set(climate, annualVariability(climate));
  const found = variabilities.get(climate);
  if (!found) return;
  const share = `${(found.share * 100).toFixed(1)} %`;
  const message = `Every trial has the same wind, but over the record's ${found.years} years the yearly mean varies by ${share}.`;
  report.hint(
    "wind-variability",
    block.span,
    message,
    `Add \`annual_variability = ${share}\` to bring that into the P-values.`,
  );
}
