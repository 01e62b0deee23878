import { WEATHER_DEFAULTS } from "@owt/core";
import { DATES, ENCODING, fixed, plain, uncertain, yearly, type BlockSchema } from "../../schema/types.ts";

const TIME_ZONE = plain(
  "text",
  'The zone of the file\'s times, where the file does not say: an offset such as "UTC+9", or a place such as "Europe/Berlin".',
);

const WIND: BlockSchema = {
  title: "the wind",
  help: "The wind at the site: a file, or a Weibull climate.",
  properties: {
    file: plain("file", "A wind file: a time series, a frequency table, or Weibull parameters by sector."),
    column: plain(
      "column",
      "The file's column of mean wind speeds. By default, the column whose height is nearest the hub.",
    ),
    unit: plain(
      "speed unit",
      'The unit of the speeds, such as "kn" or "0.1 m/s", where the file does not say. By default m/s, with a warning.',
    ),
    dates: DATES,
    encoding: ENCODING,
    time_zone: TIME_ZONE,
    height: uncertain(
      "m",
      "The height at which the wind speeds apply. It is required if the wind file does not state one. With no file, the default is the hub height.",
      { positive: true, usual: [2, 350] },
    ),
    mean_speed: uncertain("m/s", "The long-term mean speed, or twelve monthly means.", {
      positive: true,
      range: [0, 60],
      usual: [2, 16],
      monthly: true,
      units: ["m/s", "kn", "km/h"],
    }),
    weibull_scale: uncertain("m/s", "The Weibull scale A, or twelve monthly scales.", {
      positive: true,
      range: [0, 60],
      usual: [2, 18],
      monthly: true,
    }),
    weibull_shape: uncertain("", "The Weibull shape k.", { default: "2", range: [0.5, 20], usual: [1, 4.5] }),
    shear: uncertain(
      "",
      "The power-law exponent that takes the wind to hub height. By default, fitted from a file with two heights.",
      { range: [-1, 1], usual: [0, 0.5] },
    ),
    roughness: uncertain("m", "The roughness length, to take the wind to hub height by the log law.", {
      positive: true,
      range: [0, 5],
      usual: [0.00005, 2],
      units: ["m", "mm"],
    }),
    persistence: fixed(
      "h",
      "How long calms and storms last in the timeline's synthetic wind: the lag at which its autocorrelation falls to 1/e.",
      { default: `${WEATHER_DEFAULTS.windPersistenceHours} h`, range: [0.1, 2000], usual: [3, 100] },
    ),
    bin_width: fixed(
      "m/s",
      "Works out the energy from wind speed bins of this width, centred on multiples of the width. By default the speeds are not binned.",
      { range: [0.01, 5], usual: [0.01, 2] },
    ),
    annual_variability: fixed("%", "The standard deviation of a year's mean speed, as a share of the long-term mean.", {
      default: "0 %",
      range: [0, 30],
      usual: [0, 12],
    }),
  },
  alternatives: [
    [
      ["file", "column", "unit", "dates", "time_zone", "encoding"],
      ["mean_speed", "weibull_shape"],
      ["weibull_scale", "weibull_shape"],
    ],
    [["shear"], ["roughness"]],
  ],
  required: [["file", "mean_speed", "weibull_scale"]],
};

const WAVES: BlockSchema = {
  title: "the waves",
  help: "Significant wave heights. Without this block, owt uses the wind file's column of wave heights, if it has one.",
  properties: {
    file: plain("file", "A series of significant wave heights."),
    column: plain("column", "The column of wave heights."),
    unit: plain(
      "height unit",
      'The unit of the heights, such as "cm" or "0.1 m", where the file does not say. By default metres, with a warning.',
    ),
    dates: DATES,
    encoding: ENCODING,
    time_zone: TIME_ZONE,
    mean_height: fixed("m", "The long-term mean significant height, or twelve monthly means.", {
      positive: true,
      range: [0, 15],
      usual: [0.1, 5],
      monthly: true,
    }),
    weibull_shape: fixed("", "The Weibull shape of the heights within a month.", {
      default: `${WEATHER_DEFAULTS.waveShape}`,
      range: [0.5, 20],
      usual: [1, 3],
    }),
    persistence: fixed(
      "h",
      "How long a sea state lasts in synthetic waves: the lag at which the autocorrelation falls to 1/e, for the part of the waves that does not follow the wind.",
      {
        default: `${WEATHER_DEFAULTS.wavePersistenceHours} h`,
        range: [0.1, 2000],
        usual: [3, 150],
      },
    ),
    wind_correlation: fixed("", "The correlation of the waves with the wind, within a month.", {
      default: `${WEATHER_DEFAULTS.windCorrelation}`,
      range: [0, 1],
    }),
  },
  alternatives: [
    [
      ["file", "column", "unit", "dates", "time_zone", "encoding"],
      ["mean_height", "weibull_shape", "persistence", "wind_correlation"],
    ],
  ],
  required: [["file", "mean_height", "column", "unit"]],
};

export const SITE: BlockSchema = {
  title: "the site",
  help: "Where the farm stands, how many turbines it has, and its weather.",
  properties: {
    turbines: fixed("", "The number of turbines.", { default: "1", whole: true, range: [1, 1e6], usual: [1, 5000] }),
    age: fixed(
      "yr",
      "The age of the turbines when the simulation starts. It counts for `ageing`, for parts with a `life`, and for when tasks fall due.",
      {
        default: "0 yr",
        range: [0, 100],
        usual: [0, 40],
      },
    ),
    distance_to_base: uncertain("km", "The distance from the maintenance base to the farm.", {
      usual: [0, 500],
      units: ["km", "nmi"],
    }),
    travel_speed: uncertain("km/h", "The speed at which a team with no vessel travels to a failed turbine.", {
      positive: true,
      range: [0.1, Infinity],
      usual: [3, 350],
      units: ["km/h", "kn"],
    }),
    losses: yearly(
      "%",
      "The share of energy lost to wakes, cables and the like. Leave out stops, which owt works out.",
      {
        default: "0 %",
        range: [0, 100],
        usual: [0, 40],
      },
    ),
    air_density: uncertain(
      "kg/m^3",
      "The air density at the hub, or `measured` to take it from the wind file. By default the power curve is not corrected for density.",
      { range: [0.5, 2], usual: [0.85, 1.45], words: ["measured"] },
    ),
    gross_capacity_factor: yearly(
      "%",
      "Mean power as a share of rated power, before losses and stops. Give it in place of a `wind` block.",
      { range: [0, 100], usual: [5, 75] },
    ),
  },
  blocks: { wind: WIND, waves: WAVES },
  alternatives: [[["gross_capacity_factor"], ["wind"]]],
};
