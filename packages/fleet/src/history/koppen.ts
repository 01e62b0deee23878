// The Köppen-Geiger climate, by the rules of Peel, Finlayson and McMahon (2007).
import { average, total } from "@owt/core";

const aprilToSeptember = (months: readonly number[]) => months.slice(3, 9);
const octoberToMarch = (months: readonly number[]) => [...months.slice(9), ...months.slice(0, 3)];

/** From twelve mean temperatures in °C and rainfalls in mm, January first. */
export function koppenGeiger(temperatures: readonly number[], rain: readonly number[]): string {
  const [hottest, coldest] = [Math.max(...temperatures), Math.min(...temperatures)];
  const [mean, annual] = [average(temperatures), total(rain)];
  const northern = total(aprilToSeptember(temperatures)) >= total(octoberToMarch(temperatures));
  const [summer, winter] = northern
    ? [aprilToSeptember(rain), octoberToMarch(rain)]
    : [octoberToMarch(rain), aprilToSeptember(rain)];

  // Rain that falls in summer evaporates, so a climate needs more of it not to be arid.
  let allowance = 14;
  if (total(winter) >= 0.7 * annual) allowance = 0;
  else if (total(summer) >= 0.7 * annual) allowance = 28;
  const threshold = 2 * mean + allowance;
  if (annual < 10 * threshold) return `B${annual < 5 * threshold ? "W" : "S"}${mean >= 18 ? "h" : "k"}`;
  if (hottest <= 10) return hottest > 0 ? "ET" : "EF";
  if (coldest >= 18) {
    const driest = Math.min(...rain);
    if (driest >= 60) return "Af";
    return driest >= 100 - annual / 25 ? "Am" : "Aw";
  }
  return `${coldest > 0 ? "C" : "D"}${drySeason(summer, winter)}${summerHeat(temperatures)}`;
}

function drySeason(summer: number[], winter: number[]): string {
  const drySummer = Math.min(...summer) < 40 && Math.min(...summer) < Math.max(...winter) / 3;
  const dryWinter = Math.min(...winter) < Math.max(...summer) / 10;
  // Where both hold, the wetter half of the year decides.
  if (dryWinter && (!drySummer || total(summer) > total(winter))) return "w";
  return drySummer ? "s" : "f";
}

function summerHeat(temperatures: readonly number[]): string {
  if (Math.max(...temperatures) >= 22) return "a";
  if (temperatures.filter((temperature) => temperature > 10).length >= 4) return "b";
  return Math.min(...temperatures) < -38 ? "d" : "c";
}
