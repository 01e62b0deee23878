// What a mode or a task asks of the timeline, where that makes no sense or would be passed over.
import { listedVessels, type FailureMode, type Scenario, type Task, type Vessel } from "@owt/core";
import { Builder } from "../../building/builder.ts";
import { Block, modesOf } from "../../inputs/inputs.ts";

export function checkJobs(builder: Builder, scenario: Scenario): void {
  const { root } = builder;
  const blocks = new Map(modesOf(root).map(({ mode }) => [mode.path, mode]));
  for (const mode of scenario.modes) {
    const block = blocks.get(mode.id)!;
    checkNotice(builder, block, mode);
    if (mode.unbroken) checkUnbrokenRepair(builder, block, scenario, mode);
  }
  for (const { name, unbroken, durationHours } of scenario.tasks)
    if (unbroken && durationHours === 0)
      builder.unused(
        root.part("maintenance").blocks.get(name)!,
        "unbroken",
        "without a `duration`",
        "Add that, or remove this.",
      );
  for (const task of scenario.tasks) checkStaysStopped(builder, scenario, task);
  for (const vessel of scenario.logistics!.vessels) checkCallers(builder, scenario, vessel);
}

/** Work that is broken off for months keeps its turbine stopped all that time, which no operator would allow. */
function checkStaysStopped({ root, report }: Builder, scenario: Scenario, task: Task): void {
  const vessels = listedVessels(scenario, task);
  const leaves = vessels.length > 0 && vessels.every(({ charter, season }) => charter || season);
  if (!task.staysStopped || task.unbroken || !(task.season || leaves)) return;
  report.warn(
    "implausible",
    root.part("maintenance").blocks.get(task.name)!.nameSpan("stays_stopped"),
    `If ${task.season ? "the season closes" : "its vessel leaves"} before \`${task.name}\` is done, the turbine stands until the work goes on, which may be months later.`,
    "Remove `stays_stopped`, unless the turbine really could not run in between.",
  );
}

function checkNotice({ report }: Builder, block: Block, { detected, vessels }: FailureMode): void {
  // No mode is named, so that one `components[*].detected` gets one warning.
  if (detected && vessels && detected.warningHours === undefined)
    report.warn(
      "missing-property",
      block.spanOf("detected"),
      "With no `warning_time`, the failures that are caught early need no vessel and no team, and never wait for weather, so monitoring seems to save all of that.",
      "Add the notice that monitoring gives, as in `warning_time = 3 mo`. They are then jobs for the same vessel.",
    );
}

function checkUnbrokenRepair(builder: Builder, block: Block, scenario: Scenario, mode: FailureMode): void {
  if ("downtimeHours" in mode.outage)
    builder.unused(
      block,
      "unbroken",
      "beside `downtime`, which waits for no weather",
      "Give `repair_time` in place of `downtime`, or remove this.",
    );
  else if (listedVessels(scenario, mode).some(({ tow }) => tow))
    builder.unused(
      block,
      "unbroken",
      "with a tug: a tow is always unbroken, and the repair in port goes on in any weather",
    );
}

function checkCallers(builder: Builder, { modes, tasks }: Scenario, { name, charter }: Vessel): void {
  const uses = ({ vessels }: FailureMode | Task) => vessels?.includes(name);
  const served = modes.filter(uses);
  if (!charter || charter.campaign || charter.callAt === 1 || served.length === 0 || tasks.some(uses)) return;
  if (served.every(({ sharedBy }) => sharedBy !== undefined))
    builder.unused(
      builder.root.part("logistics").blocks.get(name)!,
      "call_at",
      "where only shared assets need the vessel, as their failures order it at once",
    );
}
