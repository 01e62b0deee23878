// The readers of data files. Many scenarios name no file, so `late.ts` loads these when one is met.
export { accountOf } from "../containers/account.ts";
export { readPowerCurve } from "../curves/read-curve.ts";
export { readModeTable } from "../modes/read-modes.ts";
export { hasWaves, readWaves } from "../wind/read-waves.ts";
export { readWind } from "../wind/read-wind.ts";
export { openWeather } from "../wind/weather-table.ts";
export { readYearTable } from "../years/read-years.ts";
