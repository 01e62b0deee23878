import type { Scenario } from "@owt/core";
import type { BlockDefinition } from "../../building/builder.ts";
import type { Evaluation } from "../../evaluation/context.ts";
import { HISTORY } from "./schema.ts";

/** Each case's scenario before any update, since a variant's prior is the base's. */
const written = new WeakMap<Evaluation, Scenario | undefined>();

export const history: BlockDefinition = {
  schema: HISTORY,
  async build(builder, earlier) {
    const { evaluator, root } = builder;
    const scenario = builder.isSound ? ({ ...earlier } as Scenario) : undefined;
    written.set(evaluator, scenario);
    if (!root.has("history")) return {};
    const { learn } = await import("./learn.ts");
    return learn(builder, scenario, evaluator.outside.base && written.get(evaluator.outside.base));
  },
};
