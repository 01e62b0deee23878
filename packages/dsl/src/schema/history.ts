import type { BlockSchema } from "./types.ts";

export const HISTORY: BlockSchema = { title: "the history", help: "A fleet's own event logs.", properties: {} };
