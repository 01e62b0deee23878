// Beside each `expect`: whether it holds, and the value.
import type { Annotator } from "./annotation.ts";

export const expects: Annotator = ({ runs, estimate }) =>
  runs.flatMap(({ item, outcome }) =>
    outcome.verdicts.map(({ passed, left, right }, i) => {
      const expect = item.inputs.expects[i]!;
      const values = (expect.right.kind === "number" ? left : `${left} against ${right}`).replaceAll("_", ",");
      // A few trials cannot pass or fail it.
      return { at: expect.span.end, text: estimate ? values : `${passed ? "✓ pass" : "✗ fail"}: ${values}` };
    }),
  );
