// Where the timeline's figures mean less than they seem to.
import { HOURS_PER_YEAR } from "../common/calendar.ts";
import { byId, rounded, SLACK } from "../common/numbers.ts";
import { warning, type Note } from "../common/problems.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { expectation } from "../uncertainty/expectation.ts";
import type { TimelinePlan } from "./plan.ts";

/** `overdue` is the mean count of tasks a whole interval late at each year's end, and `queuedHours` is per turbine and year. */
export function backlogNotes({ turbines }: TimelinePlan, overdue: number[], queuedHours: number): Note[] {
  const from = Math.floor(overdue.length / 2);
  const growth = (overdue.at(-1)! - (overdue[from - 1] ?? 0)) / (overdue.length - from);
  const messages = [
    growth > 0.02 * turbines &&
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
            "Add technicians, boats or seats, lengthen the shift, or open the season earlier. The downtime by cause shows which binds.",
        })
      : [],
  );
}

/**
 * A trial starts with nothing broken or on order, and misses about half a wait's worth of each mode's stops.
 * `stopHours` is the mean stop that the trials found. It counts double, since waits for weather have a long tail.
 */
export function horizonNotes({ modes, vessels, horizonHours }: TimelinePlan, stopHours: number): Note[] {
  const waits = modes.map(
    ({ amounts: { delayHours: delay, workHours: work }, leadHours, vessel }) =>
      Math.max(...[delay, leadHours, vessels[vessel]?.mobilisationHours ?? 0].map(expectation)) + expectation(work),
  );
  const longest = Math.max(2 * stopHours, ...waits);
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

/** Every task is done in full at its first due date, however little of its last interval the horizon holds. */
export function taskNotes({ tasks }: Scenario, { tasks: planned, horizonHours }: TimelinePlan): Note[] {
  return byId(tasks).flatMap(({ id, name }, i) => {
    const { everyHours, firstDueHours, workHours, money } = planned[i]!;
    const every = expectation(everyHours);
    const [times, usual] = [
      Math.max(0, Math.ceil((horizonHours - firstDueHours) / every - SLACK)),
      horizonHours / every,
    ];
    if (Math.abs(times / usual - 1) <= 0.05 || (workHours === 0 && money === 0)) return [];
    const message = `\`${name}\` falls due ${times === 1 ? "once" : `${times} times`} in a horizon of ${rounded(usual)} of its intervals, so its cost and stops are ${rounded(times / usual)} times those of the long run.`;
    return warning({
      code: "uneven-horizon",
      input: `${id}.every`,
      message,
      remedy: "Make `simulation.horizon` a whole number of its intervals, or much longer.",
    });
  });
}

/** Whether work is left undone or miscounted, so that its costs cannot be set beside another run's. */
export const isSkewed = ({ notes }: { notes: Note[] }): boolean =>
  notes.some(({ code }) => code === "backlog" || code === "uneven-horizon");
