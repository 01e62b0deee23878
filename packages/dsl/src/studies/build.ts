import type { FleetRecord, PlannedStudy } from "@owt/core";
import type { Builder } from "../scenario/builder.ts";

/** `history` is absent where there is none, or where it is at fault. */
export async function buildStudies(
  builder: Builder,
  history: FleetRecord | undefined,
  seed: string,
): Promise<PlannedStudy[]> {
  void [builder, history, seed];
  return [];
}
