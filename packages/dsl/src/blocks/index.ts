// The blocks of the language. A new one is a folder beside this file, and a line in `BLOCKS`.
import type { BlockDefinition } from "../building/builder.ts";
import { allSchemas, type BlockSchema } from "../schema/types.ts";
import type { BlockWords } from "../syntax/parse.ts";
import { components } from "./components/build.ts";
import { contract } from "./contract/build.ts";
import { costs } from "./costs/build.ts";
import { finance } from "./finance/build.ts";
import { history } from "./history/build.ts";
import { logistics } from "./logistics/build.ts";
import { maintenance } from "./maintenance/build.ts";
import { risk } from "./risk/build.ts";
import { simulation } from "./simulation/build.ts";
import { site } from "./site/build.ts";
import { studies } from "./study/build.ts";
import { turbine } from "./turbine/build.ts";

/** The blocks are listed to the user, and built, in this order. */
export const BLOCKS: Readonly<Record<string, BlockDefinition>> = {
  site,
  turbine,
  components,
  maintenance,
  logistics,
  costs,
  finance,
  contract,
  simulation,
  risk,
  history,
  study: studies,
};

export const SCHEMA: BlockSchema = {
  title: "a file",
  help: "A scenario.",
  properties: {},
  blocks: Object.fromEntries(Object.entries(BLOCKS).map(([name, { schema }]) => [name, schema])),
};

export const BLOCK_WORDS: BlockWords = {
  topLevel: Object.keys(BLOCKS),
  named: [
    ...Object.keys(BLOCKS).filter((name) => BLOCKS[name]!.schema.namedInHead),
    ...allSchemas(SCHEMA).flatMap(({ members }) => members?.keyword ?? []),
  ],
};
