// The hours that WOMBAT's vessels and ports keep, and what their nights cost.
import { HOURS_PER_YEAR } from "@owt/core";
import type { Period, Project } from "@owt/formats/wombat";
import type { VesselClass } from "./fleet.ts";

export const distanceOf = (vessel: VesselClass, { port, distanceKm }: Project): number =>
  vessel.distanceKm || (vessel.isAtPort && port?.distanceKm) || distanceKm;

/** The dates between which a vessel does no work: its own, the project's and its port's. */
export const closedPeriods = (vessel: VesselClass, { closed, port }: Project): Period[] =>
  [vessel.closed, closed, vessel.isAtPort ? port?.closed : undefined].filter((period) => period !== undefined);

export function portShiftHours({ port, workday }: Project): number {
  const [start, end] = port?.workday ?? workday;
  return end - start;
}

/** From a job's first shift to its last, the hours in which nobody works on it, if no weather adds to them. */
export function idleHours(hours: number, vessel: VesselClass, project: Project): number {
  const [start, end] = vessel.workday ?? project.workday;
  const km = distanceOf(vessel, project);
  const daily = end - start - 2 * ((km && km / vessel.speedKmh) + vessel.transferHours);
  if (end - start === 24 || daily <= 0) return 0;
  return Math.max(0, Math.ceil(hours / daily) - 1) * (24 - daily);
}

/** A stop of every turbine for so many hours a year, as a rough figure of availability. */
export function points(hoursInYear: number): string {
  const size = (100 * hoursInYear) / HOURS_PER_YEAR;
  return size < 0.01 ? "under 0.01 points" : `${Number(size.toPrecision(size < 1 ? 1 : 2))} points`;
}
