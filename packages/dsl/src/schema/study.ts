import type { BlockSchema } from "./types.ts";

const STUDY: BlockSchema = {
  title: "a study",
  help: "A statistical model of a table, or of the history.",
  properties: {},
};

export const STUDIES: BlockSchema = {
  title: "the studies",
  help: "Each is written as `study NAME { … }`.",
  properties: {},
  members: { schema: STUDY },
};
