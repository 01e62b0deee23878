// Each reader loads its code when it is first called, which keeps that out of start-up.
import type * as Readers from "./all.ts";

type Name = keyof typeof Readers;

const late = <N extends Name>(name: N) =>
  (async (...args: unknown[]) =>
    Reflect.apply((await import("./all.ts"))[name], undefined, args)) as (typeof Readers)[N];

export const accountOf = late("accountOf");
export const hasWaves = late("hasWaves");
export const openWeather = late("openWeather");
export const readModeTable = late("readModeTable");
export const readPowerCurve = late("readPowerCurve");
export const readWaves = late("readWaves");
export const readWind = late("readWind");
export const readYearTable = late("readYearTable");
