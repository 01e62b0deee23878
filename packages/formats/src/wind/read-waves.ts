import { average, refuse, type WaveRecord } from "@owt/core";
import { askFor, quoteNames, warn, type DataFile, type Read } from "../data-file.ts";
import type { DateOrder } from "../table/dates.ts";
import { wordsOf } from "../table/header.ts";
import { columnNames } from "../table/table.ts";
import { METRES_PER_FOOT } from "../units.ts";
import { clean, periodOf, whereUsable } from "./samples.ts";
import { channelsNamed, openWeather, recordOf } from "./weather-table.ts";

export interface WaveFile extends Read {
  series: Omit<WaveRecord, "kind">;
}

const POSSIBLE_M: [number, number] = [0, 25];
const METRES_IN = { m: 1, cm: 0.01, ft: METRES_PER_FOOT };
const INPUT = "site.waves.column";

export async function hasWaves(file: DataFile): Promise<boolean> {
  return (await openWeather(file)).channels.some(({ quantity, isMean }) => quantity === "wave" && isMean);
}

/** Reads a series of significant wave heights. */
export function readWaves(file: DataFile, options: { column?: string; dates?: DateOrder } = {}): Promise<WaveFile> {
  return file.remember(["waves", options], async () => {
    const weather = await openWeather(file, options.column);
    const found =
      options.column === undefined
        ? weather.channels.filter(({ quantity, isMean }) => quantity === "wave" && isMean)
        : channelsNamed(weather, options.column, INPUT);
    const remedy = 'Name the column of significant wave heights in the waves block: `column = "…"`.';
    const [channel] = found;
    if (!channel) {
      const message = `No column holds a wave height. The columns are ${columnNames(weather.table)}.`;
      askFor(INPUT, message, remedy, "unreadable-data");
    }
    if (found.length > 1) askFor(INPUT, `Several columns could be the wave height: ${quoteNames(found)}.`, remedy);

    const spelt = /\b(m|met(?:er|re)s?|ft|feet|cm)$/.exec(wordsOf(`${channel.name} ${channel.unit ?? ""}`))?.[1];
    const metric = spelt === "cm" ? "cm" : "m";
    const unit = spelt?.startsWith("f") ? "ft" : metric;
    const record = recordOf(file, weather, [channel], "site.waves", options.dates);
    if (!record.times)
      refuse("The waves have no column of dates.", "Add one, so that they can be matched to the wind.");
    const raw = record.values(channel);
    const { values, dropped, notes } = clean(raw, record.lines, channel.name, METRES_IN[unit], POSSIBLE_M);
    const series = { heightsM: whereUsable(values, values), times: whereUsable(record.times, values) };
    if (!spelt && !/^(swh|wvht|vhm0)$/i.test(channel.name))
      warn(notes, {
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
      notes: [...weather.table.notes, ...record.notes, ...notes],
    };
  });
}
