// Which stop of a trial tells a reader most, and which jobs compete with it.
import { groupBy, SLACK, total } from "../../common/numbers.ts";
import type { FailureMode, Task } from "../../scenario/scenario.ts";
import { hoursIn, overlap, type LoggedJob, type Span } from "./spans.ts";

/** Of the stops of middling length, this many at most are compared. */
const MOST_CANDIDATES = 15;

/**
 * The mode is one whose stops are long and also matter: its usual length counts twice, and its number once. Of its stops,
 * one of the middle third by length is no freak, and the one that meets most others shows how they queue.
 */
export function tellingStop(failures: LoggedJob[]): { stop: LoggedJob; peers: number; longer: number } | undefined {
  const finished = failures.filter((stop) => stop.from >= 0 && stop.to < Infinity && hoursIn(stop) > 0);
  finished.sort((a, b) => hoursIn(b) - hoursIn(a));
  const weightOf = (stops: LoggedJob[]) => stops.length * hoursIn(stops[Math.floor(stops.length / 2)]!) ** 2;
  const [peers] = [...groupBy(finished, ({ job }) => job).values()].sort((a, b) => weightOf(b) - weightOf(a));
  if (!peers) return undefined;
  const third = Math.floor(peers.length / 3);
  const middling = peers.slice(third, peers.length - third);
  const { stop } = middling
    .slice(0, MOST_CANDIDATES)
    .map((stop) => ({ stop, meets: peers.filter((other) => overlap(other, stop) > 0).length }))
    .sort((a, b) => b.meets - a.meets)[0]!;
  return { stop, peers: peers.length, longer: peers.filter((other) => hoursIn(other) > hoursIn(stop) + SLACK).length };
}

const hoursServed = ({ stretches }: LoggedJob, during: Span): number =>
  total(stretches.filter(({ state }) => state === "travel" || state === "work").map((one) => overlap(one, during)));

/**
 * The jobs that are open while the stop is, and need one of its vessels or hold a team while it waits for one. Those that
 * are served longest meanwhile come first, since they are what it waits behind.
 */
export function rivalsOf(stop: LoggedJob, jobs: LoggedJob[], workOf: (job: string) => FailureMode | Task): LoggedJob[] {
  const { vessels = [] } = workOf(stop.job);
  const crewWaits = stop.stretches.filter(({ state }) => state === "crew");
  return jobs
    .filter((job) => overlap(job, stop) > 0)
    .map((job) => {
      const work = workOf(job.job);
      const sharesVessel = vessels.some((name) => work.vessels?.includes(name));
      const contested = work.technicians === 0 ? [] : crewWaits;
      const served = total((sharesVessel ? [stop] : contested).map((span) => hoursServed(job, span)));
      return { job, sharesVessel, served };
    })
    .filter(({ sharesVessel, served }) => sharesVessel || served > 0)
    .sort((a, b) => +b.sharesVessel - +a.sharesVessel || b.served - a.served)
    .map(({ job }) => job);
}
