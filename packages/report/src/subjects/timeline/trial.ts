// Why one repair took as long as it did.
import {
  groupBy,
  hoursIn,
  inWords,
  plural,
  rounded,
  total,
  trialPicture,
  type BoatState,
  type Cause,
  type JobRow,
  type Scenario,
  type Span,
  type TrialPicture,
} from "@owt/core";
import type { Outcome } from "@owt/fleet";
import type { Measure } from "../../charts/axes.ts";
import type { Chart, Key } from "../../charts/chart.ts";
import { COLOUR, seriesColour } from "../../charts/theme.ts";
import { laneChart, traceChart } from "../../charts/time-lines.ts";
import { clockOf } from "../../data/events-csv.ts";
import { grouped } from "../../document/scale.ts";
import { present } from "../../document/section.ts";

const CAUSE_KEYS: Record<Cause, Key> = {
  parts: { label: "Waits for parts", colour: seriesColour(3) },
  vessel: { label: "Waits for a vessel", colour: seriesColour(1) },
  berth: { label: "Waits for a berth", colour: COLOUR.muted },
  weather: { label: "Waits for weather", colour: seriesColour(0) },
  crew: { label: "Waits for technicians", colour: seriesColour(5) },
  shift: { label: "Waits for a shift", colour: COLOUR.rest },
  travel: { label: "Under way", colour: seriesColour(4) },
  work: { label: "Work", colour: seriesColour(2) },
};

const BOAT_KEYS: Record<BoatState, Key> = {
  "on order": { label: "On order", colour: seriesColour(1) },
  "in port": { label: "On hire, in port", colour: COLOUR.rest },
  "at sea": { label: "At sea", colour: seriesColour(4) },
  "at the farm": { label: "At the farm", colour: seriesColour(2) },
  towing: { label: "Towing", colour: seriesColour(3) },
};

const SPENT: Record<Cause, string> = {
  parts: "waiting for parts",
  vessel: "waiting for a vessel",
  berth: "waiting for a berth",
  weather: "waiting for weather",
  crew: "waiting for technicians",
  shift: "waiting for a shift",
  travel: "under way",
  work: "of work",
};

/** A stop of more hours than this is told in days. */
const MOST_HOURS = 96;

/** The picture takes one more run of a trial, so it is made only for a format that draws it. */
export function trialCharts({ scenario }: Outcome, file: string): Chart[] {
  const picture = scenario.logistics && trialPicture(scenario, scenario.logistics);
  if (!picture) return [];
  const { stop, window, jobs, boats, vessels } = picture;
  const [unit, hours] = hoursIn(stop) > MOST_HOURS ? ["d", 24] : ["h", 1];
  const timeOf = (hour: number) => (hour - stop.from) / hours;
  const placed = ({ from, to }: Span) => ({ from: timeOf(from), to: timeOf(to) });
  const frame = { time: { label: "Time since the failure", unit }, window: placed(window), marked: placed(stop) };
  const amount = (length: number) => `${grouped(length / hours, 1)} ${unit}`;

  const jobLanes = jobs.map((row) => ({
    name: nameOf(row),
    spans: row.stretches.map((one) => ({ ...placed(one), key: CAUSE_KEYS[one.state], thin: !one.stands })),
  }));
  const boatLanes = boats.map(({ vessel, boat, stretches }) => ({
    name: present<string | number>(vessel, boat).join(" "),
    spans: stretches.map((one) => ({ ...placed(one), key: BOAT_KEYS[one.state] })),
  }));
  const trace = (title: string, measure: Measure, values: number[] | undefined, limit: "maxWaveM" | "maxWindMs") => {
    const limited = vessels.filter((vessel) => vessel[limit] !== undefined);
    const limits = [...groupBy(limited, (vessel) => vessel[limit]!)].map(([value, alike]) => ({
      name: `Limit of ${inWords(alike.map(({ name }) => name))}, ${rounded(value)} ${measure.unit}`,
      value,
    }));
    if (!values || limits.length === 0) return undefined;
    return traceChart(
      { ...frame, title },
      { measure, values, limits, start: timeOf(Math.floor(window.from)), step: 1 / hours },
    );
  };
  const title = `Why one repair took ${amount(hoursIn(stop))}`;
  const lead = describeStop(picture, amount);
  const charts = present(
    laneChart({ ...frame, title, lead }, jobLanes, Object.values(CAUSE_KEYS)),
    boats.length > 0 && laneChart({ ...frame, title: "The boats meanwhile" }, boatLanes, Object.values(BOAT_KEYS)),
    trace("The waves meanwhile", { label: "Wave height", unit: "m" }, picture.wavesM, "maxWaveM"),
    trace("The wind meanwhile", { label: "Wind at the hub", unit: "m/s" }, picture.windMs, "maxWindMs"),
  );
  // The note comes last, so that nothing parts the charts.
  return charts.with(-1, { ...charts.at(-1)!, note: describeChoice(picture, scenario, file) });
}

const shortName = (path: string) => path.slice(path.indexOf(".") + 1);

const placeOf = ({ unit, isShared }: JobRow) => `${isShared ? "Asset" : "Turbine"} ${unit}`;

const nameOf = (row: JobRow) => `${placeOf(row)}: ${shortName(row.job)}`;

function describeStop({ stop, trial, jobs }: TrialPicture, amount: (hours: number) => string): string {
  const spent = [...groupBy(stop.stretches, ({ state }) => state)]
    .map(([cause, stretches]) => ({ cause, hours: total(stretches.map(hoursIn)) }))
    .filter(({ hours }) => hours > 0)
    .sort((a, b) => b.hours - a.hours)
    .map(
      ({ cause, hours }) => `${/[1-9]/.test(amount(hours)) ? amount(hours) : `${rounded(hours, 2)} h`} ${SPENT[cause]}`,
    );
  const [year, time] = clockOf(stop.from);
  return `${placeOf(jobs[0]!)} failed (${shortName(stop.job)}) on ${time} in year ${year} of trial ${trial}, and stood for ${amount(hoursIn(stop))}: ${inWords(spent)}.`;
}

function describeChoice(picture: TrialPicture, { simulation }: Scenario, file: string): string {
  const { stop, trial, peers, longer, searchedHours, jobs, otherBoats } = picture;
  const searched =
    searchedHours === undefined ? "this trial" : `this trial's first ${plural(searchedHours / 24, "day")}`;
  const name = shortName(stop.job);
  return present(
    peers === 1
      ? `This is the only stop for ${name} that ends in ${searched}.`
      : `Of the ${plural(peers, "stop")} for ${name} that end in ${searched}, ${plural(longer, "is", "are")} longer.`,
    ...describeRows(picture),
    jobs.some(({ stretches }) => stretches.some(({ stands }) => !stands)) && "A bar is thin while its turbine runs.",
    otherBoats > 0 && `${plural(otherBoats, "more boat is", "more boats are")} not shown.`,
    `For the log, run \`owt events ${shellWord(file)} --trial ${trial} --seed ${shellWord(simulation.seed)}\`, and read from hour ${Math.floor(stop.from)}.`,
  ).join(" ");
}

function describeRows({ jobs, rivals }: TrialPicture): string[] {
  const others = jobs.length - 1;
  if (others === 0) return [];
  if (rivals === 0) return ["No job competes with it: the other rows are the longest failures of that time."];
  if (rivals > others)
    return [
      `The other rows are ${others} of the ${plural(rivals, "job")} that compete with it for a vessel or a team.`,
    ];
  return present(
    `The next ${rivals === 1 ? "row competes" : `${rivals} rows compete`} with it for a vessel or a team.`,
    others > rivals && "The rest are the longest other failures of that time.",
  );
}

const shellWord = (word: string) => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
