// What each column of a weather file measures, at what height and in what unit, as far as its header says.
import { splitBrackets, wordsOf, type Column } from "../table/header.ts";
import type { Row } from "../table/sheet.ts";
import { findSpeedUnit, METRES_PER_FOOT, type SpeedUnit } from "../units.ts";

export type Quantity = "speed" | "u" | "v" | "wave" | "temperature" | "pressure" | "density";

export interface Channel extends Column {
  quantity?: Quantity;
  /** False for a gust, an extreme, a deviation or a flag. */
  isMean: boolean;
  heightM?: number;
  speedUnit?: SpeedUnit;
}

const QUANTITIES: [Quantity, RegExp][] = [
  ["u", /^(u|ugrd|uwnd) \d+( m)?$|^\d+ u$|^u( wind)?$|\bu (component|wind)|\bwind u\b|eastward|zonal/],
  ["v", /^(v|vgrd|vwnd) \d+( m)?$|^\d+ v$|^v( wind)?$|\bv (component|wind)|\bwind v\b|northward|meridional/],
  ["wave", /wave ?(height|ht|hs)|^(wvht|swh|hs|h s|hsig|hm 0|vhm 0|waves?)( c?m| ft)?$|^significant height/],
  ["density", /density|^rho/],
  ["pressure", /pressure|^(ps|sp|pres|press|baro?|bp|p)( \d+( m)?)?( [hk]? ?pa| mbar| avg)*$/],
  [
    "temperature",
    /^(?!.*(nacelle|gear|bearing|oil|logger|panel|bulb)).*temperature|^(air )?(temp|atmp|t)( \d+( m)?)?( deg| [ckf]| avg)*$/,
  ],
  [
    "speed",
    /speed|\b(wspd|spd|wsp?|wind ?spd|anem\w*|velocity|vel|si \d+|ff|gust|gst|windgeschwindigkeit|vitesse|velocidad)\b|^wind( at)?( \d+( m)?)?( mean| avg)?$/,
  ],
];
const OTHER =
  /\b(dir|wd|wdir|rpm|dew|sea level|msl|wpd|power density|shear|z wind)\b|direction|rotor|generator|shaft|current|vertical|friction|water|sea surface|skin|soil|apparent|^(?!.*combined).*(swell|wind wave)|deprecated/;
const NOT_A_MEAN =
  /std|gust|max|deviation|variance|turbulence|peak|minimum|dispersion|percentile|availability|uncertainty|abweichung|spitze|böe|rafale|racha|ráfaga|\b(gst|hi|high(est)?|low(est)?|lull|mx|[nsew]?sd|s?dev|sigma|var|m?[nsew]?min|range|ti|count|flag|quality|qc|status|err|error)\b/;

/** A larger figure is no height of a sensor. */
export const HIGHEST_M = 2000;

/** Works out what a column measures, from its header and from any legend above the table. */
export function describeChannel(column: Column, preamble: Row[] = []): Channel {
  // NASA POWER gives each column a line of its own above the table, which ends in the unit.
  const legend = preamble
    .map(({ cells }) => cells.join(" "))
    .find((line) => column.name !== "" && line.startsWith(`${column.name}  `));
  const inName = findSpeedUnit(column.name);
  const { brackets } = splitBrackets(column.name);
  const unit =
    column.unit ??
    brackets.findLast((text) => !/^(at )?\d|^(avg|mean|average|max|min|std|sd|gust)/i.test(text)) ??
    (legend && splitBrackets(legend).brackets.at(-1));
  // "10 min" is an averaging time, and neither a height nor a minimum.
  const all = wordsOf((inName?.rest ?? column.name).replace(/(?<=\d),(?=\d)/g, "."));
  const words = all.replace(/\b\d+ (min(utes?)?|s|sec|h)\b ?/g, "").trim();
  const plain = unit ? words.replace(new RegExp(` ${wordsOf(unit).replace(/\./g, "\\.")}$`), "") : words;
  const heightM = heightBeneath(column.height) ?? heightIn(words);
  return {
    ...column,
    unit,
    quantity: OTHER.test(words) ? undefined : QUANTITIES.find(([, pattern]) => pattern.test(plain))?.[0],
    // A mean over two or three seconds is a gust.
    isMean: !NOT_A_MEAN.test(`${words} ${wordsOf(column.statistic ?? "")}`) && !/\b[23] (s|sec)\b/.test(all),
    heightM: heightM !== undefined && heightM < HIGHEST_M ? heightM : undefined,
    speedUnit: inName ?? findSpeedUnit(unit ?? ""),
  };
}

function heightBeneath(text = ""): number | undefined {
  const size = parseFloat(text.replace(",", "."));
  return Number.isFinite(size) ? size * (/ft|feet/i.test(text) ? METRES_PER_FOOT : 1) : undefined;
}

function heightIn(words: string): number | undefined {
  const [, size, unit] =
    /(?:^| )(\d+(?:\.\d+)?) (m(?:[nsew]{0,2}|[ab]|et(?:er|re)s?|agl|avg|mean)|ft|feet)\b/.exec(words) ?? [];
  if (size) return Number(size) * (unit!.startsWith("f") ? METRES_PER_FOOT : 1);
  // A bare number is a height in `ws100` and `u10`, but a sensor's or a turbine's number in `speed 2` or `WTG12 speed`.
  const [, after, before] =
    /(?:speed|spd|wsp?|wind|\b[uv]|si|at) (\d+(?:\.\d+)?)(?: [a-z]+)?$|^(\d+) [uv]$/.exec(words) ?? [];
  const bare = Number(after ?? before);
  return bare >= 10 && bare <= 500 ? bare : undefined;
}
