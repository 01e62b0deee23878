// Where the timeline's figures mean less than they seem to.
import { HOURS_PER_YEAR } from "../calendar.ts";
import { rounded } from "../numbers.ts";
import { warning, type Note } from "../problems.ts";
import { expectation } from "../uncertainty/expectation.ts";
import type { TimelinePlan } from "./plan.ts";

/** `overdue` is the mean count of tasks a whole interval late at each year's end, and `queuedHours` is per turbine and year. */
export function backlogNotes({ turbines }: TimelinePlan, overdue: number[], queuedHours: number): Note[] {
  const from = Math.floor(overdue.length / 2);
  const growth = (overdue.at(-1)! - (overdue[from - 1] ?? 0)) / (overdue.length - from);
  const messages = [
    growth > 0.05 * turbines &&
      `The backlog grows without end: the farm falls behind by ${rounded(growth, 2)} scheduled tasks a year, whose cost and stops are missing from the results.`,
    queuedHours > 0.1 * HOURS_PER_YEAR &&
      `Repairs cannot keep up: on average ${rounded((100 * queuedHours) / HOURS_PER_YEAR, 2)} % of the turbines stand waiting for a team or a seat, and the backlog stops growing only because stopped turbines cannot fail.`,
  ];
  return messages.flatMap((message) =>
    message
      ? warning({
          code: "backlog",
          input: "logistics",
          message,
          remedy:
            "Add technicians, boats or seats, or lengthen the shift or the season. The downtime by cause shows which binds.",
        })
      : [],
  );
}

/** A trial starts with nothing broken or on order, and misses about half a wait's worth of each mode's stops. */
export function horizonNotes({ modes, vessels, horizonHours }: TimelinePlan): Note[] {
  const waits = modes.map(
    ({ amounts: [delay, work], leadHours, vessel }) =>
      Math.max(...[delay, leadHours, vessels[vessel]?.mobilisationHours ?? 0].map(expectation)) + expectation(work),
  );
  const longest = Math.max(0, ...waits);
  if (longest <= horizonHours / 10) return [];
  const message = `A failure can take ${rounded(longest / 24)} d to mend, and a trial lasts only ${rounded(horizonHours / 24, 4)} d from a fresh start, so downtime and charters come out too low.`;
  return [
    warning({
      code: "short-horizon",
      input: "logistics",
      message,
      remedy: `Set \`simulation.horizon\` to ${Math.min(100, Math.ceil((25 * longest) / HOURS_PER_YEAR))} yr or more.`,
    }),
  ];
}
