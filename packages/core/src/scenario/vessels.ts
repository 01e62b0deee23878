// The vessels that a mode or a task can use.
import { range } from "../common/numbers.ts";
import { expectation } from "../uncertainty/expectation.ts";
import { over, product, sum, type Uncertain } from "../uncertainty/uncertain.ts";
import type { FailureMode, Scenario, Vessel } from "./scenario.ts";

type Job = Pick<FailureMode, "vessels" | "technicians">;

/** In the order of choice. None for a job that goes by road. */
export const listedVessels = ({ logistics }: Scenario, { vessels = [] }: Pick<Job, "vessels">): Vessel[] =>
  vessels.flatMap((name) => logistics?.vessels.find((vessel) => vessel.name === name) ?? []);

/** What limits the size of a team. A towed turbine is mended at the base, by the crews of all the tugs, who need no seats. */
export function roomOf({ count, crew = Infinity, seats = Infinity, tow }: Vessel): { crew: number; seats: number } {
  return tow ? { crew: crew * Math.max(1, count), seats: Infinity } : { crew, seats };
}

export function hasRoom(vessel: Vessel, team: number): boolean {
  const { crew, seats } = roomOf(vessel);
  return vessel.count > 0 && team <= Math.min(seats, crew);
}

/** The vessel that takes a job where nothing waits: the first listed that has a boat with room for the team. */
export function firstChoice(scenario: Scenario, job: Job): Vessel | undefined {
  const listed = listedVessels(scenario, job);
  return listed.find((vessel) => hasRoom(vessel, expectation(job.technicians))) ?? listed[0];
}

/** What a job's team costs for an hour of work. A vessel's own crew is paid in its day rate. */
export const teamRate = (scenario: Scenario, job: Job): Uncertain =>
  firstChoice(scenario, job)?.crew === undefined ? product(job.technicians, scenario.costs.technicianRatePerHour) : 0;

/** One way between the base and the farm. */
export const passageHours = ({ site }: Scenario, speedKmh: Uncertain | undefined): Uncertain =>
  speedKmh === undefined ? 0 : over(site.distanceKm ?? 0, speedKmh);

/** From where a team starts until it stands on the turbine, by road if there is no vessel. */
export function approachHours(scenario: Scenario, vessel: Vessel | undefined): Uncertain {
  if (!vessel) return passageHours(scenario, scenario.site.travelSpeedKmh);
  return sum(vessel.endurance ? 0 : passageHours(scenario, vessel.speedKmh), vessel.transferHours);
}

/** Unhooking a turbine and towing it in, or towing it out and hooking it up. */
export const towHours = (scenario: Scenario, vessel: Vessel | undefined): Uncertain =>
  vessel?.tow ? sum(vessel.tow.hookupHours, passageHours(scenario, vessel.tow.speedKmh)) : 0;

/** The months of a season, from January. With no season, all twelve. */
export const monthsOfSeason = ([from, to]: [number, number] = [0, 11]): number[] =>
  range(12).filter((month) => (from <= to ? month >= from && month <= to : month >= from || month <= to));
