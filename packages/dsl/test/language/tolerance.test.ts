import { expect, test } from "vitest";
import { sessionOf } from "../support.ts";

// By hand: 10 % of the 100 h on the right is 10 h. Of the left side it would be 9.05 h and 11.05 h.
test.each([
  [90.5, true],
  [110.5, false],
])("`within` is a share of the right side, so that for %d h it is %s", async (hours, passed) => {
  const session = await sessionOf(`components { a { rate = 1 /yr, downtime = ${hours} h } }
    simulation { failures = expected }
    expect downtime == 100 h/yr within 10 %`);
  expect(await session.verdicts(session.model.cases[0])).toMatchObject([{ passed }]);
});
