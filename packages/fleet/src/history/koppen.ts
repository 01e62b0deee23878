// The Köppen-Geiger climate, by the rules of Peel, Finlayson and McMahon (2007).
import { average, total } from "@owt/core";

const aprilToSeptember = (months: readonly number[]) => months.slice(3, 9);
const octoberToMarch = (months: readonly number[]) => [...months.slice(9), ...months.slice(0, 3)];

/** From twelve mean temperatures in °C and rainfalls in mm, January first. */
export function koppenGeiger(temperatures: readonly number[], rain: readonly number[]): string {
  const [hottest, coldest, mean, annual] = [
    Math.max(...temperatures),
    Math.min(...temperatures),
    average(temperatures),
    total(rain),
  ];
  const northern = total(aprilToSeptember(temperatures)) >= total(octoberToMarch(temperatures));
  const [summer, winter] = northern
    ? [aprilToSeptember(rain), octoberToMarch(rain)]
    : [octoberToMarch(rain), aprilToSeptember(rain)];

  const threshold = 2 * mean + (total(winter) >= 0.7 * annual ? 0 : total(summer) >= 0.7 * annual ? 28 : 14);
  if (annual < 10 * threshold) return `B${annual < 5 * threshold ? "W" : "S"}${mean >= 18 ? "h" : "k"}`;
  if (hottest <= 10) return hottest > 0 ? "ET" : "EF";
  if (coldest >= 18) {
    const driest = Math.min(...rain);
    return driest >= 60 ? "Af" : driest >= 100 - annual / 25 ? "Am" : "Aw";
  }

  const drySummer = Math.min(...summer) < 40 && Math.min(...summer) < Math.max(...winter) / 3;
  const dryWinter = Math.min(...winter) < Math.max(...summer) / 10;
  // Where both hold, the wetter half of the year decides.
  const season = dryWinter && (!drySummer || total(summer) > total(winter)) ? "w" : drySummer ? "s" : "f";
  const warmMonths = temperatures.filter((temperature) => temperature > 10).length;
  const heat = hottest >= 22 ? "a" : warmMonths >= 4 ? "b" : coldest < -38 ? "d" : "c";
  return `${coldest > 0 ? "C" : "D"}${season}${heat}`;
}
