import type { Waves } from "@owt/core";
import { hasWaves, readWaves, type DateOrder } from "@owt/formats";
import type { Block } from "../../inputs/inputs.ts";
import type { Builder } from "../../building/builder.ts";

const STATISTICS = ["weibull_shape", "persistence", "wind_correlation"];

/** With no block, a wave column of the wind file serves, and is read only if a vessel has a limit. */
export async function buildWaves(builder: Builder, site: Block): Promise<Waves | undefined> {
  const { read, report, root } = builder;
  const [waves, wind] = [site.part("waves"), site.part("wind")];
  const limited =
    builder.isTimeline && [...root.part("logistics").blocks.values()].some((vessel) => vessel.has("max_wave"));
  if (site.has("waves")) builder.require(waves);
  else if (!limited || !wind.has("file")) return undefined;

  if (waves.has("mean_height")) {
    const { value, monthly } = read.get(waves, "mean_height", "amount")!;
    const [shape, persistenceHours, windCorrelation] = STATISTICS.map((name) => read.number(waves, name)) as [
      number,
      number,
      number,
    ];
    return {
      kind: "statistics",
      meanHeightsM: monthly ?? Array<number>(12).fill(value as number),
      shape,
      persistenceHours,
      windCorrelation,
    };
  }
  for (const name of STATISTICS.filter((one) => waves.has(one)))
    report.warn("unused", waves.nameSpan(name), `\`${name}\` has no effect on a record.`, "Remove it.");
  const holder = waves.has("file") ? waves : wind;
  if (!holder.has("file")) builder.missing(waves, ["file"], "`column` needs a file to be in.");
  const options = {
    column: read.text(waves, "column"),
    dates: (read.text(waves, "dates") ?? read.text(holder, "dates")) as DateOrder | undefined,
  };
  const offers = (file: Parameters<typeof hasWaves>[0]) => site.has("waves") || hasWaves(file).catch(() => false);
  const found = await builder.load(
    holder,
    "file",
    async (file) => ((await offers(file)) ? readWaves(file, options) : undefined),
    "site.waves.file",
  );
  return found && { kind: "series", ...found.series };
}
