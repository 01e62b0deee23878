import { average, warning } from "@owt/core";
import { askFor, quoteAll, refuse, type DataFile, type Read } from "../data-file.ts";
import type { DateOrder } from "../table/dates.ts";
import { wordsOf } from "../table/header.ts";
import { columnNames } from "../table/table.ts";
import { clean, periodOf, whereUsable } from "./samples.ts";
import { channelsNamed, openWeather, recordOf } from "./weather-table.ts";

export interface WaveSeries {
  /** Significant wave heights. */
  heightsM: Float64Array;
  times: Float64Array;
}

export interface WaveFile extends Read {
  series: WaveSeries;
}

const HIGHEST_M = 25;
const INPUT = "site.waves.column";

export async function hasWaves(file: DataFile): Promise<boolean> {
  return (await openWeather(file)).channels.some(({ quantity, isMean }) => quantity === "wave" && isMean);
}

export function readWaves(file: DataFile, options: { column?: string; dates?: DateOrder } = {}): Promise<WaveFile> {
  return file.remember(["waves", options], async () => {
    const weather = await openWeather(file, options.column);
    const found =
      options.column === undefined
        ? weather.channels.filter(({ quantity, isMean }) => quantity === "wave" && isMean)
        : channelsNamed(weather, options.column, INPUT);
    const remedy = 'Name the column of significant wave heights in the waves block: `column = "…"`.';
    const channel =
      found[0] ??
      askFor(
        INPUT,
        `No column holds a wave height. The columns are ${columnNames(weather.table)}.`,
        remedy,
        "unreadable-data",
      );
    if (found.length > 1)
      askFor(INPUT, `Several columns could be the wave height: ${quoteAll(found.map(({ name }) => name))}.`, remedy);

    const spelt = /\b(m|met(?:er|re)s?|ft|feet|cm)$/.exec(wordsOf(`${channel.name} ${channel.unit ?? ""}`))?.[1];
    const [unit, factor] = spelt?.startsWith("f") ? ["ft", 0.3048] : spelt === "cm" ? ["cm", 0.01] : ["m", 1];
    const record = recordOf(file, weather, [channel], "site.waves", options.dates);
    if (!record.times)
      refuse("The waves have no column of dates.", "Add one, so that they can be matched to the wind.");
    const { values, dropped, notes } = clean(record.values(channel), record.lines, channel.name, factor, [
      0,
      HIGHEST_M,
    ]);
    const series = { heightsM: whereUsable(values, values), times: whereUsable(record.times, values) };
    const assumed = warning({
      code: "assumed-unit",
      message: `The file gives no unit for "${channel.name}", so metres are assumed.`,
      remedy: `Write the header as "${channel.name} (m)".`,
    });
    return {
      series,
      reading: {
        format: weather.format,
        column: channel.name,
        unit,
        ...periodOf(record, values),
        rows: series.heightsM.length,
        dropped: { ...record.dropped, ...dropped },
        remarks: [...record.remarks, `mean wave height ${average(series.heightsM).toFixed(3)} m`],
      },
      notes: [
        ...weather.table.notes,
        ...record.notes,
        ...notes,
        ...(spelt || /^(swh|wvht|vhm0)$/i.test(channel.name) ? [] : [assumed]),
      ],
    };
  });
}
