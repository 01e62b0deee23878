import { renewalOf, type FailureMode, type Task } from "@owt/core";
import { Builder, type BlockDefinition } from "../../building/builder.ts";
import { unlessReported } from "../../diagnostics/reporter.ts";
import { Block } from "../../inputs/inputs.ts";
import { rateOfLife } from "../components/life.ts";
import { sharedByOf } from "../components/shared.ts";
import { timelineOfTask } from "../logistics/build.ts";
import { checkIdleTasks, renewedBy } from "./renewal.ts";
import { MAINTENANCE } from "./schema.ts";

export const maintenance: BlockDefinition = {
  schema: MAINTENANCE,
  build(builder, { modes = [] }) {
    const tasks: Task[] = [];
    for (const block of builder.root.part("maintenance").blocks.values())
      unlessReported(() =>
        tasks.push({ ...buildTask(builder, block), renews: renewedBy(builder, block, modes, tasks) }),
      );
    const renewed = tasks.some(({ renews }) => renews !== undefined);
    return renewed ? { tasks, modes: modes.map((mode) => withRenewal(builder, mode, tasks)) } : { tasks };
  },
  check: checkIdleTasks,
};

function withRenewal(builder: Builder, mode: FailureMode, tasks: Task[]): FailureMode {
  const task = renewalOf({ tasks }, mode);
  return task ? { ...mode, ratePerYear: rateOfLife(builder, mode.life!, task.everyYears as number) } : mode;
}

function buildTask(builder: Builder, task: Block): Task {
  const { read } = builder;
  builder.require(task);
  if (task.has("technicians") && !task.has("duration"))
    builder.missing(task, ["duration"], `\`${task.name}\` has technicians, but no \`duration\` for them to work.`);
  return {
    id: task.path,
    name: task.name,
    everyYears: read.uncertain(task, "every")!,
    firstDueYears: read.number(task, "first_due"),
    durationHours: read.uncertain(task, "duration")!,
    cost: read.money(task, "cost")!,
    technicians: read.uncertain(task, "technicians") ?? 0,
    sharedBy: sharedByOf(builder, task),
    stops: read.flag(task, "stops"),
    ...timelineOfTask(builder, task),
  };
}
