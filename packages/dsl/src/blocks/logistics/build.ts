// The `logistics` block, and what modes and tasks ask of it.
import {
  isFixed,
  timelineDoubts,
  type FailureMode,
  type Logistics,
  type Site,
  type Task,
  type Vessel,
} from "@owt/core";
import type { BlockDefinition, Builder } from "../../building/builder.ts";
import { reportNote } from "../../diagnostics/problems.ts";
import { REPORTED, unlessReported } from "../../diagnostics/reporter.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Block } from "../../inputs/inputs.ts";
import { LIBRARY_PREFIX } from "../../library/library.ts";
import { allParts, wordOf } from "../../syntax/tree.ts";
import { checkJobs } from "./job-rules.ts";
import { monthsOf, seasonOf } from "./months.ts";
import { LOGISTICS } from "./schema.ts";
import { checkUnusedInputs } from "./unused-inputs.ts";
import { checkVessel } from "./vessel-rules.ts";

export const logistics: BlockDefinition = {
  schema: LOGISTICS,
  build: (builder, { site }) => ({ logistics: builder.isTimeline ? buildLogistics(builder, site) : undefined }),
  check(builder, scenario) {
    checkUnusedInputs(builder, scenario);
    if (!scenario.logistics) return;
    checkJobs(builder, scenario);
    for (const note of timelineDoubts(scenario))
      reportNote(builder.report, note, (input) => builder.root.locate(input ?? ""));
  },
  isCheckedByRunning: (scenario) => scenario.logistics !== undefined,
};

function buildLogistics(builder: Builder, site: Site | undefined): Logistics {
  const { read, root } = builder;
  const block = root.part("logistics");
  builder.needs(block, "salary", "technicians", "`salary` needs the number of `technicians` who are paid it.");
  const vessels = [...block.blocks.values()].flatMap(
    (vessel) => unlessReported(() => buildVessel(builder, vessel, site)) ?? [],
  );
  return {
    technicians: read.number(block, "technicians"),
    salaryPerYear: read.money(block, "salary"),
    shiftStartHours: read.number(block, "shift_start")!,
    shiftHours: read.number(block, "shift_length")!,
    vessels: vessels.sort((a, b) => (a.name < b.name ? -1 : 1)),
  };
}

function buildVessel(builder: Builder, block: Block, site: Site | undefined): Vessel {
  const { read, report } = builder;
  if (site && block.has("max_wave") && !site.waves)
    report.error(
      "missing-property",
      block.nameSpan("max_wave"),
      "`max_wave` needs waves, and the site has none.",
      "Add `waves { file = … }` or `waves { mean_height = … }` to `site`, or use a wind file with a column of wave heights.",
    );
  if (site && block.has("max_wind") && site.wind?.toHub === undefined)
    report.error(
      "missing-property",
      block.nameSpan("max_wind"),
      "`max_wind` needs the wind at hub height, and the site has none.",
      site.wind ? "Add `hub_height` to `turbine`." : "Add a `wind` block to `site`.",
    );
  const vessel: Vessel = {
    name: block.name,
    count: read.number(block, "count")!,
    dayRate: read.money(block, "day_rate")!,
    speedKmh: read.uncertain(block, "speed"),
    seats: read.number(block, "seats"),
    maxWaveM: read.number(block, "max_wave"),
    maxWindMs: read.number(block, "max_wind"),
    transferHours: read.uncertain(block, "transfer_time")!,
    roundTheClock: read.flag(block, "round_the_clock") || block.has("tow_speed"),
    teams: read.number(block, "teams"),
    jobsPerShift: read.number(block, "jobs_per_shift") ?? (block.has("endurance") ? Infinity : 1),
    minWindowHours: read.number(block, "min_window")!,
    season: seasonOf(builder, block),
    crew: read.number(block, "crew"),
    endurance: block.has("endurance")
      ? { hours: read.number(block, "endurance")!, portHours: read.number(block, "port_time")! }
      : undefined,
    charter: block.has("charter") ? charterOf(builder, block) : undefined,
    tow: block.has("tow_speed") ? towOf(builder, block) : undefined,
  };
  checkVessel(builder, block, vessel);
  return vessel;
}

function charterOf(builder: Builder, block: Block): Vessel["charter"] {
  const { read } = builder;
  return {
    hours: read.number(block, "charter")!,
    mobilisationHours: read.uncertain(block, "mobilisation_time")!,
    mobilisationCost: read.money(block, "mobilisation_cost")!,
    callAt: read.number(block, "call_at")!,
    maxWaitHours: read.number(block, "max_wait"),
    campaign: block.has("campaign") ? monthsOf(builder, block, "campaign").sort((a, b) => a - b) : undefined,
  };
}

const towOf = ({ read }: Builder, block: Block): Vessel["tow"] => ({
  speedKmh: read.uncertain(block, "tow_speed")!,
  hookupHours: read.uncertain(block, "hookup_time")!,
  berths: read.number(block, "berths") ?? Infinity,
  berthRate: read.money(block, "berth_rate")!,
});

/** What a mode says to the timeline. The annual engine refuses what it would get wrong by passing it over. */
export function timelineOfMode(
  builder: Builder,
  mode: Block,
): Pick<FailureMode, "vessels" | "unbroken" | "derate" | "spares"> {
  const { read, report } = builder;
  if (!builder.isTimeline) {
    const name = ["derate", "spares", "lead_time", "warning_time"].find((one) => mode.has(one));
    if (name)
      report.fail(
        "inconsistent",
        mode.nameSpan(name),
        `\`${name}\` needs the timeline engine.`,
        "Add a `logistics` block, which may be empty, or remove this.",
      );
    return {};
  }
  builder.needs(mode, "spares", "lead_time", "`spares` needs the `lead_time` in which a used one is replaced.");
  const vessels = vesselsOf(builder, mode);
  const remote = read.flag(mode, "remote");
  if (vessels !== undefined && mode.has("downtime") && !remote)
    report.fail(
      "alternatives",
      mode.nameSpan("vessel"),
      `\`${mode.name}\` has \`downtime\`, which is the whole stop, so it cannot wait for a vessel.`,
      "Give `repair_time` in place of `downtime`, or remove `vessel`.",
    );
  if (mode.has("warning_time") && mode.has("downtime") && mode.has("detected"))
    report.fail(
      "alternatives",
      mode.nameSpan("warning_time"),
      `\`warning_time\` makes a job of a failure that is caught early, but \`${mode.name}\` has \`downtime\`, and so no work to plan.`,
      "Give `repair_time` in place of `downtime`, or `detected_downtime` in place of `warning_time`.",
    );
  const derate = read.number(mode, "derate");
  return {
    vessels: remote ? undefined : vessels,
    unbroken: read.flag(mode, "unbroken") || undefined,
    // Losing all the power is a stop.
    derate: derate === 1 ? undefined : derate,
    spares: mode.has("lead_time")
      ? { stock: read.number(mode, "spares") ?? 0, leadHours: read.uncertain(mode, "lead_time")! }
      : undefined,
  };
}

export function timelineOfTask(
  builder: Builder,
  task: Block,
): Pick<Task, "vessels" | "unbroken" | "staysStopped" | "season"> {
  const season = seasonOf(builder, task);
  if (!builder.isTimeline) return {};
  const vessels = vesselsOf(builder, task);
  const tug = vessels?.find((name) => isTug(builder, name));
  if (tug !== undefined)
    builder.report.fail(
      "inconsistent",
      task.spanOf("vessel"),
      `\`${tug}\` is a tug, and a turbine is towed to port only for a failure, not for a scheduled task.`,
      "Give the task a vessel with no `tow_speed`.",
    );
  const staysStopped = builder.read.flag(task, "stays_stopped") || undefined;
  if (staysStopped && !builder.read.flag(task, "stops"))
    builder.report.fail(
      "inconsistent",
      task.nameSpan("stays_stopped"),
      "With `stops = false` the turbine never stops for this task, so it cannot stay stopped.",
      "Remove one of the two.",
    );
  return { vessels, unbroken: builder.read.flag(task, "unbroken") || undefined, staysStopped, season };
}

const isTug = ({ root }: Builder, name: string): boolean => root.part("logistics").blocks.get(name)!.has("tow_speed");

function vesselsOf(builder: Builder, job: Block): string[] | undefined {
  const { read, report } = builder;
  if (!isFixed(read.uncertain(job, "technicians") ?? 0))
    report.fail(
      "wrong-type",
      job.spanOf("technicians"),
      "The timeline needs a team of a fixed size.",
      "Give one number, or try several with `sweep`.",
    );
  if (!job.has("vessel")) return undefined;
  const [names, span] = [read.names(job, "vessel"), job.spanOf("vessel")];
  if (names.length === 0)
    report.fail("wrong-type", span, "This list has no vessel.", "Name one, or write `vessel = none` to go by road.");
  for (const name of names) checkVesselExists(builder, job, name);
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice !== undefined)
    report.fail(
      "duplicate",
      span,
      `\`${twice}\` is in this list twice.`,
      "Remove one. For more boats, raise its `count`.",
    );
  const tug = names.find((name) => isTug(builder, name));
  if (tug !== undefined && names.length > 1)
    report.fail(
      "inconsistent",
      span,
      `\`${tug}\` is a tug, so it cannot be one choice among several: a repair in port is a different job from a repair at sea.`,
      "Name one vessel. To compare towing with repair at sea, write a variant.",
    );
  return names;
}

function checkVesselExists({ root, report }: Builder, job: Block, name: string): void {
  const logistics = root.part("logistics");
  if (logistics.blocks.has(name)) return;
  if (logistics.damaged || root.damaged) throw REPORTED;
  const { expr } = job.bindings.get("vessel")!;
  const span = allParts(expr).find((part) => wordOf(part) === name)?.span ?? expr.span;
  const message = `\`logistics\` has no vessel \`${name}\`.`;
  const entry = `${LIBRARY_PREFIX}vessels/${name.replaceAll("_", "-")}`;
  if (span.source.path.startsWith(LIBRARY_PREFIX))
    report.fail("unknown-name", span, message, `Add \`use "${entry}"\`, or a \`vessel ${name} { … }\` of your own.`);
  report.fail(
    "unknown-name",
    span,
    message,
    ...didYouMean({ text: name, span }, [...logistics.blocks.keys()], `Add \`vessel ${name} { … }\` to it.`),
  );
}
