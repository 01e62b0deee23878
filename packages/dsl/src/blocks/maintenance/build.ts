import type { Task } from "@owt/core";
import { Builder, type BlockDefinition } from "../../building/builder.ts";
import { unlessReported } from "../../diagnostics/reporter.ts";
import { Block } from "../../inputs/inputs.ts";
import { timelineOfTask } from "../logistics/build.ts";
import { MAINTENANCE } from "./schema.ts";

export const maintenance: BlockDefinition = {
  schema: MAINTENANCE,
  build(builder) {
    const blocks = [...builder.root.part("maintenance").blocks.values()];
    return { tasks: blocks.flatMap((task) => unlessReported(() => buildTask(builder, task)) ?? []) };
  },
};

function buildTask(builder: Builder, task: Block): Task {
  const { read } = builder;
  builder.require(task);
  if (task.has("technicians") && !task.has("duration"))
    builder.missing(task, ["duration"], `\`${task.name}\` has technicians, but no \`duration\` for them to work.`);
  return {
    id: task.path,
    name: task.name,
    everyYears: read.uncertain(task, "every")!,
    durationHours: read.uncertain(task, "duration")!,
    cost: read.money(task, "cost")!,
    technicians: read.uncertain(task, "technicians") ?? 0,
    ...timelineOfTask(builder, task),
  };
}
