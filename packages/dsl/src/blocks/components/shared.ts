import { Builder } from "../../building/builder.ts";
import { Block } from "../../inputs/inputs.ts";

/** The turbines that one asset serves, where a component or a task is of a shared asset. */
export function sharedByOf({ root, read, report }: Builder, block: Block): number | undefined {
  const [sharedBy, turbines] = [read.number(block, "shared_by"), read.number(root.part("site"), "turbines")!];
  if (sharedBy !== undefined && sharedBy > turbines)
    report.error(
      "inconsistent",
      block.spanOf("shared_by"),
      `\`${block.name}\` is shared by ${sharedBy} turbines, but the farm has ${turbines}.`,
      "For one that serves them all, write `shared_by = site.turbines`.",
    );
  return sharedBy;
}
